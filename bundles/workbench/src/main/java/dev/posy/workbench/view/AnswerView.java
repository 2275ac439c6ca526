package dev.posy.workbench.view;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.output.Status;
import dev.posy.api.text.Wording;
import dev.posy.workbench.bench.Visits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the page needs beside a result: how to ask for it again, its margins, and the options of its choices. */
public final class AnswerView {
    private AnswerView() {}

    public static Map<String, Object> of(Visits.Kept kept) {
        Explanation answer = kept.answer().result();
        DetailedModel model = DetailedModel.of(answer.model());
        Optional<Design> design = answer.result().outcome().best().filter(any -> Status.of(answer) != Status.UNBOUNDED);
        Map<String, List<String>> options = model.options();
        // Many choices share one catalogue, which is sent once.
        Map<List<String>, Integer> menus = new LinkedHashMap<>();
        List<Map<String, Object>> picks = new ArrayList<>();
        for (Pick pick : design.map(model::picks).orElse(List.of())) {
            picks.add(Map.of(
                    "name",
                    pick.name(),
                    "kind",
                    pick.kind().name(),
                    "option",
                    pick.option(),
                    "open",
                    pick.isOpen(),
                    "menu",
                    menus.computeIfAbsent(options.getOrDefault(pick.name(), List.of()), unused -> menus.size()),
                    "cells",
                    pick.cells().stream().map(AnswerView::of).toList()));
        }
        return Map.of(
                "ticket", kept.ticket(),
                "gist", kept.answer().revision().gist(),
                "method", Wording.method(answer),
                "margins",
                        Margins.of(
                                answer,
                                design.flatMap(model::assess),
                                kept.answer().revision().texts()),
                "inputs", model.parameters().stream().map(AnswerView::of).toList(),
                "picks", picks,
                "menus", List.copyOf(menus.keySet()));
    }

    private static Map<String, Object> of(Quantity quantity) {
        return Double.isFinite(quantity.value())
                ? Map.of("name", quantity.name(), "value", quantity.value(), "unit", quantity.unit())
                : Map.of("name", quantity.name(), "value", quantity.unit(), "unit", "");
    }
}
