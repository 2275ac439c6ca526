package dev.posy.report.html;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Result;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.text.Wording;
import dev.posy.report.answer.Answer;
import dev.posy.report.answer.Sentences;
import dev.posy.report.chart.CallCharts;
import dev.posy.report.chart.CouplingMap;
import dev.posy.report.chart.RoundCharts;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.SweepRows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the page of one result shows: the verdict, the answer's tables, the pictures of the solve, and the model. */
final class ResultPage {
    private static final int MOST_ROWS = 40;

    private ResultPage() {}

    static Map<String, Object> view(Answer answer, boolean all) {
        Explanation explanation = answer.explanation();
        Model model = explanation.model();
        List<String> verdict = Sentences.verdict(explanation);
        Map<String, Object> view = new HashMap<>();
        view.put("title", model.program().name());
        view.put("status", Status.of(explanation));
        view.put("headline", verdict.get(0));
        view.put("details", verdict.subList(1, verdict.size()));
        view.put("method", Wording.method(explanation));
        Stream<Warning> warnings = explanation.warnings().stream().limit(MOST_ROWS);
        view.put("warnings", warnings.map(Wording::of).toList());
        Notes.describe(
                model,
                SweepRows.hasDesign(explanation)
                        ? explanation.result().outcome().best().flatMap(DetailedModel.of(model)::assess)
                        : Optional.empty(),
                all,
                view);
        TableViews views = new TableViews(model.objective().maximize(), all);
        view.put(
                "sections",
                answer.tables(Medium.REPORT).stream().flatMap(views::of).toList());
        view.put("map", CouplingMap.view(explanation.pulls()));
        view.put("calls", CallCharts.of(explanation));

        view.put("charts", charts(model, explanation.result()));
        return view;
    }

    private static List<Object> charts(Model model, Result result) {
        double last = result.outcome()
                .best()
                .map(Design::cost)
                .or(() -> result.outcome().proven().map(Bound::value))
                .orElse(Double.NaN);
        return RoundCharts.of(model, result.history(), last);
    }
}
