package dev.posy.report.answer;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.StopReason;
import dev.posy.api.job.EffortLimit;
import dev.posy.api.text.Wording;
import dev.posy.api.uncertainty.Criterion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What an answer says above its tables. */
public final class Sentences {
    private static final String EFFORT_LIMIT =
            "The diagnosis reached its effort limit. Add --thorough to have it go on, however long that takes.";

    private Sentences() {}

    /** Such as "the worst cost". */
    public static String of(Criterion criterion, Model.Objective aim) {
        String what = aim.maximize() ? "objective" : "cost";
        return criterion == Criterion.NOMINAL
                ? "the " + what + " at the nominal values"
                : "the " + criterion + " " + what;
    }

    /** How the solve ended, and what to do about it. */
    public static List<String> verdict(Explanation explanation) {
        Optional<Safety> safety = Safety.of(explanation);
        List<String> plain = new ArrayList<>(Wording.verdict(explanation));
        if (explanation.result().outcome() instanceof Outcome.Stopped stopped
                && stopped.reason() == StopReason.ROUND_LIMIT
                && safety.flatMap(own -> own.facts().doubt()).isPresent()) {
            plain.set(0, "Posy could not prove this design.");
        }
        safety.ifPresent(own -> plain.addAll(
                explanation.optimum().isPresent() ? 1 : plain.size(),
                own.sentences().toList()));
        explanation.facts().get(EffortLimit.class).ifPresent(reached -> plain.add(EFFORT_LIMIT));
        return List.copyOf(plain);
    }
}
