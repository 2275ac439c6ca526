package dev.posy.modelling.priced;

import dev.posy.api.Design;
import dev.posy.api.model.Check;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.translation.Origins;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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
            known = new Judged(design, of(design, settings));
            last = known;
        }
        return known.verdict;
    }

    /** The model's variables are the program's first. The solver service has confirmed each call's value. */
    private Verdict of(Design design, Map<String, Double> values) {
        return new Verdict(written, values, j -> origins.valueOf(j, design), call -> {
            Integer variable = origins.calls.get(call);
            return variable == null ? OptionalDouble.empty() : OptionalDouble.of(design.value(variable));
        });
    }

    /** The verdict on a design with one more parameter set. */
    Verdict with(Design design, String parameter, double value) {
        Map<String, Double> changed = new HashMap<>(settings);
        changed.put(parameter, value);
        return of(design, changed);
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
