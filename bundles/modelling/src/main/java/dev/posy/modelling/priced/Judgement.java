package dev.posy.modelling.priced;

import dev.posy.api.Design;
import dev.posy.api.model.Check;
import dev.posy.modelling.assessed.Choices;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.expansion.Origins;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds the designs of a program against the model as written. Safe on any thread. */
final class Judgement {
    private record Judged(Design design, Verdict verdict) {}

    private final WrittenModel written;
    private final Origins origins;
    private final Map<String, Double> settings;

    /** An answer asks many questions of one design. */
    private volatile @Nullable Judged last;

    Judgement(WrittenModel written, Origins origins, Map<String, Double> settings) {
        this.written = written;
        this.origins = origins;
        this.settings = settings;
    }

    Verdict of(Design design) {
        Judged known = last;
        if (known == null || !known.design.equals(design)) {
            known = new Judged(design, pointOf(design).judgedBy(written, settings));
            last = known;
        }
        return known.verdict;
    }

    Choices choices(Design design) {
        return new Choices(
                written, j -> origins.valueOf(j, design), when -> of(design).holds(when), settings.keySet());
    }

    /** The model's variables are the program's first. The solver service has confirmed each call's value. */
    Point pointOf(Design design) {
        double[] variables = new double[written.variables().size()];
        Arrays.setAll(variables, j -> origins.valueOf(j, design));
        return new Point(
                variables,
                origins.calls.isEmpty()
                        ? new double[0]
                        : Point.callsOf(written).stream()
                                .map(origins.calls::get)
                                .mapToDouble(variable -> variable == null ? Double.NaN : design.value(variable))
                                .toArray());
    }

    List<Check> checks(Design design) {
        Verdict verdict = of(design);
        List<Check> checks = new ArrayList<>(written.requirements().size());
        origins.inputLimits.forEach((k, limit) -> {
            if (verdict.holds(limit.when())) {
                checks.add(verdict.check(limit, List.of(k)));
            }
        });
        for (int r = 0; r < written.requirements().size(); r++) {
            if (verdict.holds(written.requirements().get(r).when())) {
                checks.add(verdict.check(written.requirements().get(r), origins.constraintsOf(r)));
            }
        }
        return checks;
    }
}
