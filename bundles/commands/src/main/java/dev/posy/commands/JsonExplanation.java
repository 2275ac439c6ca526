package dev.posy.commands;

import static dev.posy.commands.JsonLine.object;

import dev.posy.api.Conflict;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Wording;
import java.util.List;
import java.util.function.BiConsumer;

/** The fields of a JSON result that explain it. */
final class JsonExplanation {
    private JsonExplanation() {}

    static void write(JsonLine json, Explanation explanation) {
        Model model = explanation.model();
        Outcome outcome = explanation.result().outcome();
        json.put("summary", Wording.verdict(explanation))
                .put(
                        "objective",
                        object(fields -> fields.put(
                                        "maximize", model.objective().maximize())
                                .put("unit", model.objective().unit())));
        outcome.best()
                .ifPresent(design -> json.put(
                        "units",
                        object(fields -> model.variables(design).stream()
                                .filter(variable -> !variable.unit().isEmpty())
                                .forEach(variable -> fields.put(variable.name(), variable.unit())))));
        if (!explanation.findings().isEmpty()) {
            json.put("findings", explanation.findings());
        }
        list(
                json,
                "costs",
                explanation.costByItem(),
                (item, fields) -> fields.put("subsystem", item.subsystem())
                        .put("item", item.item())
                        .put("value", item.value()));
        list(
                json,
                "constraints",
                explanation.limits(),
                (limit, fields) -> placed(fields.put("name", limit.name()), limit.place())
                        .put("binding", limit.binding())
                        .put("price", limit.price())
                        .put("slack", limit.slack()));
        list(
                json,
                "pulls",
                outcome instanceof Outcome.Optimal ? explanation.pulls() : List.of(),
                (pull, fields) -> fields.put("variable", pull.variable())
                        .put("subsystem", pull.subsystem())
                        .put("strength", pull.strength()));
        list(
                json,
                "runaways",
                explanation.runaways(),
                (runaway, fields) -> fields.put("variable", runaway.variable()).put("rate", runaway.rate()));
        explanation
                .result()
                .conflict()
                .ifPresent(conflict -> json.put("conflict", object(fields -> conflict(fields, conflict, explanation))));
    }

    private static void conflict(JsonLine fields, Conflict conflict, Explanation explanation) {
        List<Explanation.Party> parties = explanation.conflict();
        fields.put("constraints", parties.stream().map(Explanation.Party::name).toList())
                .put("factor", conflict.factor())
                .put("minimal", conflict.minimal())
                .put("places", parties.stream().map(Explanation.Party::place).toList())
                .put("subsystems", explanation.conflictingSubsystems());
        list(
                fields,
                "remedies",
                explanation.remedies(),
                (remedy, inner) -> inner.put("parameter", remedy.parameter().name())
                        .put("from", remedy.parameter().value())
                        .put("to", remedy.value())
                        .put("unit", remedy.parameter().unit()));
    }

    private static JsonLine placed(JsonLine json, String place) {
        return place.isEmpty() ? json : json.put("place", place);
    }

    /** A list of objects, unless it is empty. */
    private static <T> void list(JsonLine json, String name, List<T> items, BiConsumer<T, JsonLine> fields) {
        if (!items.isEmpty()) {
            json.put(
                    name,
                    items.stream()
                            .map(item -> object(inner -> fields.accept(item, inner)))
                            .toList());
        }
    }
}
