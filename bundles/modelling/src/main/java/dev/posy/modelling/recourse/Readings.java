package dev.posy.modelling.recourse;

import dev.posy.api.Quantity;
import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Variation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The value at each point of all that is not known exactly: as settings for the judge, and as the author reads them.  */
public final class Readings {
    private static final MathContext DIGITS = new MathContext(12);

    private record Reading(String name, Measure unit) {}

    private final Map<String, Double> base;
    private final List<Reading> all = new ArrayList<>();
    private final IntervalExtension values;

    /** The first so many are parameters. The rest are the variables with a tolerance, as they are made. */
    private final int parameters;

    /** The positions of those that the author reads: one for each variation, and then the columns that have none. */
    private final List<Integer> shown = new ArrayList<>();

    public Readings(Recourse design) {
        Problem problem = design.problem;
        base = problem.nominal.subject().settings();
        Set<String> columns = Set.copyOf(problem.cases.columns);
        Set<Formula.Parameter> uncertain = problem.written.variations().stream()
                .map(Variation::parameter)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        problem.written.parameters().stream()
                .filter(own -> columns.contains(own.name))
                .forEach(uncertain::add);
        List<Formula> formulas = new ArrayList<>(uncertain);
        uncertain.forEach(own -> all.add(new Reading(own.name, own.unit)));
        parameters = all.size();
        IntStream.range(0, parameters).forEach(shown::add);
        for (int j = 0; j < problem.written.variations().size(); j++) {
            Variation.Made made = problem.variation(j).variable().orElse(null);
            if (made != null) {
                shown.set(j, all.size());
                all.add(new Reading(made.unknown().name(), made.unknown().unit()));
                formulas.add(made.value());
            }
        }
        values = new IntervalExtension(
                formulas.stream().map(problem.unrolling::of).map(design.numbers).toList(), problem.cases);
    }

    /** What is set in the model, and then these. */
    public synchronized Map<String, Double> settings(Realisation point) {
        values.at(point);
        Map<String, Double> settings = new HashMap<>(base);
        for (int p = 0; p < parameters; p++) {
            settings.put(all.get(p).name, valueOf(p));
        }
        return settings;
    }

    /** The first are those of the variations, in order. The way through the base units must not turn 90 into 90.00000000000001. */
    public synchronized List<Quantity> shown(Realisation point) {
        values.at(point);
        return shown.stream()
                .map(p -> {
                    double value = valueOf(p);
                    return new Quantity(
                            all.get(p).name,
                            Double.isFinite(value)
                                    ? BigDecimal.valueOf(value).round(DIGITS).doubleValue()
                                    : value,
                            all.get(p).unit.toString());
                })
                .toList();
    }

    private double valueOf(int position) {
        Measure unit = all.get(position).unit;
        return values.value(position) / unit.factor() - unit.offset();
    }
}
