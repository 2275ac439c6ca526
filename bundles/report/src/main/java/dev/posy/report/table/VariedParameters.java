package dev.posy.report.table;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.model.DetailedModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the scenarios of a sweep set. One that a scenario leaves alone has the value that it then comes to. */
public final class VariedParameters {
    /** Each with the unit in which it is first given. */
    private final Map<String, String> units = new LinkedHashMap<>();

    public VariedParameters(Model model, List<Sweep.Scenario> scenarios) {
        DetailedModel details = DetailedModel.of(model);
        scenarios.stream()
                .flatMap(scenario -> scenario.parameters().stream())
                .forEach(value -> units.computeIfAbsent(
                        value.name(),
                        name -> value.isText()
                                ? ""
                                : value.unit().isEmpty()
                                        ? details.convert(value, "").unit()
                                        : value.unit()));
    }

    List<String> headings() {
        return units.entrySet().stream()
                .map(column -> Table.heading(column.getKey(), column.getValue()))
                .toList();
    }

    /** A value is NaN where the point has none. */
    public List<Quantity> at(Sweep.Point point) {
        return units.entrySet().stream()
                .map(column -> named(column.getKey(), point.scenario().parameters().stream())
                        .or(() -> point.answer().flatMap(answer -> worked(column.getKey(), column.getValue(), answer)))
                        .orElse(new Quantity(column.getKey(), Double.NaN, column.getValue())))
                .toList();
    }

    private static Optional<Quantity> worked(String name, String unit, Explanation answer) {
        DetailedModel model = DetailedModel.of(answer.model());
        return named(
                        name,
                        Stream.concat(
                                model.parameters().stream(),
                                answer.result().outcome().best().stream()
                                        .flatMap(design -> model.variables(design).stream())))
                .map(own -> model.convert(own, unit))
                .or(() -> named(
                        name,
                        answer.result().outcome().best().stream()
                                .flatMap(design -> model.picks(design).stream())
                                .map(pick -> Quantity.text(pick.name(), pick.option()))));
    }

    private static Optional<Quantity> named(String name, Stream<Quantity> quantities) {
        return quantities.filter(quantity -> quantity.name().equals(name)).findFirst();
    }
}
