package dev.posy.workbench.view;

import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import dev.posy.api.output.ChartService;
import dev.posy.api.output.Status;
import dev.posy.workbench.bench.Course;
import java.util.HashMap;
import java.util.Map;

/** Where a solve stands. */
public final class ProgressView {
    private ProgressView() {}

    public static Map<String, Object> of(Course course, ChartService charts) {
        Map<String, Object> view = new HashMap<>();
        boolean infeasible =
                course.verdict().filter(Outcome.Infeasible.class::isInstance).isPresent();
        view.put(
                "stage",
                course.waiting()
                        ? "waiting"
                        : course.model().isEmpty() ? "reading" : infeasible ? "narrowing" : "solving");
        if (infeasible) {
            view.put("verdict", Status.INFEASIBLE.toString());
        }
        course.model().filter(any -> !course.rounds().isEmpty()).ifPresent(model -> {
            Progress last = course.rounds().get(course.rounds().size() - 1);
            view.putAll(Map.of(
                    "round",
                    last.round(),
                    "unit",
                    model.objective().unit(),
                    "charts",
                    charts.rounds(model, course.rounds())));
            Map.of("cost", last.cost(), "bound", last.bound()).forEach((side, value) -> {
                if (value > 0 && Double.isFinite(value)) {
                    view.put(side, model.asWritten(value));
                }
            });
        });
        if (view.get("cost") instanceof Double cost && view.get("bound") instanceof Double bound && cost != 0) {
            view.put("gap", Math.abs((cost - bound) / cost));
        }
        return view;
    }
}
