package dev.posy.modelling.robust;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.StopReason;
import dev.posy.api.uncertainty.Stages;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Counts the work of some stages, and may stop them when there has been enough. The count does not depend on the machine. */
final class Metered implements Stages {
    /** For a design whose settings must all be known already. */
    static final Stages NO_SOLVES = new Stages() {
        @Override
        public Explanation solve(Model model, Options options) {
            throw new CancellationException("no solver was given");
        }

        @Override
        public Explanation ask(Model model, Options options) {
            return solve(model, options);
        }

        @Override
        public Optional<StopReason> stopReason() {
            return Optional.of(StopReason.CANCELLED);
        }
    };

    /** Starting a job takes about as long as this many terms do in a round. */
    private static final int OVERHEAD = 500;

    /** Stating a program and examining its design take about as long as this many rounds. */
    private static final int AROUND = 30;

    private final Stages stages;
    private final boolean heard;
    private final double most;

    /** In terms times rounds. */
    double effort;

    /** Unless they are {@code heard}, all its solves are on the side. */
    Metered(Stages stages, boolean heard, double most) {
        this.stages = stages;
        this.heard = heard;
        this.most = most;
    }

    @Override
    public Explanation solve(Model model, Options options) {
        return heard ? counted(stages.solve(model, options)) : ask(model, options);
    }

    @Override
    public Explanation ask(Model model, Options options) {
        if (effort > most) {
            throw new CancellationException("there has been enough work");
        }
        return counted(stages.ask(model, options));
    }

    private Explanation counted(Explanation answer) {
        effort += OVERHEAD
                + (double) answer.model().program().termCount()
                        * (AROUND + answer.result().rounds());
        return answer;
    }

    @Override
    public Optional<StopReason> stopReason() {
        return stages.stopReason().or(() -> effort > most ? Optional.of(StopReason.ROUND_LIMIT) : Optional.empty());
    }
}
