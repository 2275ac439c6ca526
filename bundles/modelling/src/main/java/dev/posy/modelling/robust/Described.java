package dev.posy.modelling.robust;

import dev.posy.api.Quantity;
import dev.posy.api.uncertainty.Situation;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.recourse.Readings;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.written.Formula;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A point in its author's terms. */
record Described(
        String name,
        Optional<Double> weight,
        boolean decides,
        List<Quantity> parameters,
        List<Quantity> variables,
        double cost,
        List<String> binding)
        implements Situation {
    static Situation of(
            Problem problem,
            Readings readings,
            Survey.Finding finding,
            List<Formula.Unknown> adjustables,
            boolean decides) {
        Realisation point = finding.point();
        return new Described(
                problem.nameOf(point),
                Optional.of(point)
                        .filter(own -> own.at().isEmpty() && own.row() != Realisation.NO_CASE)
                        .map(own -> problem.cases.weight(own.row())),
                decides,
                readings.shown(point),
                IntStream.range(0, adjustables.size())
                        .mapToObj(a -> new Quantity(
                                adjustables.get(a).name(),
                                finding.settings()[a],
                                adjustables.get(a).unit().toString()))
                        .toList(),
                finding.cost(),
                finding.binding());
    }
}
