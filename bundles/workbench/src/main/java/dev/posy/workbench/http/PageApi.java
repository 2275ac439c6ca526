package dev.posy.workbench.http;

import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.model.Setting;
import dev.posy.api.output.Request;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import dev.posy.workbench.bench.Case;
import dev.posy.workbench.bench.Visits;
import dev.posy.workbench.view.AnswerView;
import dev.posy.workbench.view.ModelView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The routes by which the page follows the model and gets its answers. They may change. */
record PageApi(Api api) {
    Reply model(Request body) throws IOException {
        body.text("id").ifPresent(api.bench.visits::hear);
        return Reply.json(ModelView.of(api.bench, body.text("revision")));
    }

    Reply leave(String id) throws IOException {
        api.bench.visits.leave(id);
        return Reply.json(Map.of());
    }

    Reply answer(Request body) throws IOException {
        String id = body.require("id");
        String gist = api.bench.revision().gist();
        try {
            Visits.Kept kept = api.bench.visits.answer(
                    id,
                    new Visits.Question(
                            caseOf(body), body.flag("runnersUp"), body.text("shown"), body.flag("resuming")));
            Explanation answer = kept.answer().result();
            return api.written("json", writer -> writer.answer(api.title, answer, Status.of(answer)))
                    .with(api.bench.reading(() -> AnswerView.of(kept)));
        } catch (InputException | Request.Malformed | Refusal problem) {
            Map<String, String> refused = api.bench.reading(() -> refusedOf(body.texts("set")));
            List<Fault> faults = problem instanceof InputException known
                    ? known.faults()
                    : List.of(Fault.in(api.title, String.valueOf(problem.getMessage())));
            return api.written("json", writer -> writer.refusal(api.title, faults))
                    .with(Map.of("gist", gist, "refused", refused))
                    .withStatus(Api.SC_UNPROCESSABLE_CONTENT);
        }
    }

    private Case caseOf(Request body) {
        return new Case(
                api.settings(body),
                body.number("limit")
                        .map(limit -> new Case.Limit(body.parsed("against", Aim::parse), limit, body.require("unit"))));
    }

    /** Each setting that the model does not take after those before it, with the cause. */
    private Map<String, String> refusedOf(Map<String, String> texts) {
        Map<String, String> refused = new HashMap<>();
        List<Setting> taken = new ArrayList<>();
        api.bench
                .revision()
                .model()
                .ifPresent(model -> texts.forEach((name, text) -> {
                    try {
                        Setting next = new Request(Map.of("set", Map.of(name, text)), "set")
                                .settings()
                                .get(0);
                        if (next.makesCases(model)) {
                            throw new Request.Malformed("'" + name + "' can have only one value at a time");
                        }
                        Setting.apply(
                                Stream.concat(taken.stream(), Stream.of(next)).toList(), model);
                        taken.add(next);
                    } catch (InputException fault) {
                        refused.put(name, fault.faults().get(0).cause());
                    } catch (Request.Malformed fault) {
                        refused.put(name, String.valueOf(fault.getMessage()));
                    }
                }));
        return refused;
    }

    Reply curve(Request body) throws IOException {
        List<Sweep.Point> points = api.bench.curve(
                body.text("id"), caseOf(body), body.parsed("vary", Setting::parseRange), body.number("now"));
        return Reply.json(Map.of(
                "charts",
                api.bench.services.charts().curves(points, body.number("now").orElse(Double.NaN))));
    }

    /** A trade-off with its chart, and for each point the limit that gives it, if it has one. */
    Reply front(Request body) throws IOException {
        Front front = api.trace(body).result();
        List<List<Double>> limits = front.points().stream()
                .map(point -> point.answer().model().parameters().stream()
                        .filter(own -> own.name().equals(front.against().name() + ".limit"))
                        .map(Quantity::value)
                        .toList())
                .toList();
        return api.written("json", writer -> api.write(writer, front))
                .with(Map.of(
                        "charts", api.bench.services.charts().front(front), "limits", limits, "unit", front.unit()));
    }
}
