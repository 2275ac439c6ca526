package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import dev.posy.api.model.Setting;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.Request;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import dev.posy.workbench.bench.Bench;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The routes below /api/, for one model. */
final class Api {
    private static final int SC_UNPROCESSABLE_CONTENT = 422;

    private interface Route {
        Reply serve(Api api, InputStream in) throws IOException;
    }

    private static final Map<String, Route> ROUTES = Map.of(
            "/api/solve",
            (api, in) -> api.solve(Body.read(in, "set", "id")),
            "/api/progress",
            (api, in) -> api.progress(Body.read(in, "id").require("id")),
            "/api/stop",
            (api, in) -> api.stop(Body.read(in, "id").require("id")),
            "/api/download",
            (api, in) -> api.download(Body.read(in, "id", "format")),
            "/api/curve",
            (api, in) -> api.curve(Body.read(in, "set", "vary", "id")),
            "/api/check",
            (api, in) -> api.check(Body.read(in, "design", "set", "id", "format")),
            "/api/tradeoff",
            (api, in) -> api.tradeoff(Body.read(in, "against", "points", "set", "id", "format")),
            "/api/model",
            (api, in) -> api.model(Body.read(in, "revision")));

    private final Bench bench;
    private final String title;

    Api(Bench bench) {
        this.bench = bench;
        title = bench.source.toString();
    }

    static boolean has(String path) {
        return ROUTES.containsKey(path);
    }

    Reply call(String path, InputStream in) throws IOException {
        try {
            return Objects.requireNonNull(ROUTES.get(path)).serve(this, in);
        } catch (InputException problem) {
            return written("json", writer -> writer.refusal(title, problem.faults()))
                    .withStatus(SC_UNPROCESSABLE_CONTENT);
        } catch (CancellationException unbegun) {
            return written(
                    "json", writer -> writer.unanswered(title, Status.STOPPED, "it was stopped before its turn"));
        }
    }

    private Reply solve(Request body) throws IOException {
        Explanation answer = bench.solve(body.text("id"), settings(body));
        return written("json", writer -> writer.answer(title, answer, Status.of(answer)));
    }

    /** A request is one case, so only a vector takes a list. */
    private List<Setting> settings(Request body) {
        List<Setting> settings = body.settings();
        for (Setting setting : settings) {
            if (setting.values().size() > 1
                    && bench.revision().model().filter(setting::makesCases).isPresent()) {
                throw new Refusal(SC_BAD_REQUEST, "'" + setting.name() + "' can have only one value at a time");
            }
        }
        return settings;
    }

    private Reply progress(String id) throws IOException {
        return Reply.json(bench.course(id).map(this::view).orElse(Map.of()));
    }

    private Map<String, Object> view(Bench.Course course) {
        Model model = course.model();
        Progress last = course.rounds().get(course.rounds().size() - 1);
        Map<String, Object> view = new HashMap<>(
                Map.of("round", last.round(), "charts", bench.services.charts().rounds(model, course.rounds())));
        Map.of("cost", last.cost(), "bound", last.bound()).forEach((side, value) -> {
            if (value > 0 && Double.isFinite(value)) {
                view.put(side, model.asWritten(value));
            }
        });
        course.verdict()
                .filter(Outcome.Infeasible.class::isInstance)
                .ifPresent(proof -> view.put("verdict", Status.INFEASIBLE.toString()));
        return view;
    }

    private Reply stop(String id) throws IOException {
        bench.stop(id);
        return Reply.json(Map.of());
    }

    private Reply download(Request body) throws IOException {
        String format = formatOf(body.require("format"), List.of("html", "xlsx"));
        Bench.Cited<Explanation> kept = bench.lastAnswer(body.require("id"))
                .orElseThrow(() -> new Refusal(SC_NOT_FOUND, "that answer is no longer kept; solve again"));
        return written(format, kept, (writer, answer) -> writer.answer(title, answer, Status.of(answer)));
    }

    private static String formatOf(String format, List<String> known) {
        if (!known.contains(format)) {
            throw new Refusal(SC_BAD_REQUEST, "the format is " + String.join(" or ", known));
        }
        return format;
    }

    private static String formatOfStudy(Request body) {
        return formatOf(body.text("format").orElse("json"), List.of("json", "html", "xlsx"));
    }

    private Reply check(Request body) throws IOException {
        return written(
                formatOfStudy(body),
                bench.check(body.text("id"), settings(body), body.design()),
                (writer, review) -> writer.review(title, review));
    }

    private Reply tradeoff(Request body) throws IOException {
        return written(
                formatOfStudy(body),
                bench.tradeoff(
                        body.text("id"),
                        settings(body),
                        body.parsed("against", Aim::parse),
                        body.count("points").orElse(Front.USUAL_POINTS)),
                (writer, front) -> writer.front(title, front.model(), List.of()).accept(front));
    }

    private Reply curve(Request body) throws IOException {
        return Reply.json(Map.of(
                "charts",
                bench.services
                        .charts()
                        .curves(bench.curve(
                                body.text("id"), settings(body), body.parsed("vary", Setting::parseRange)))));
    }

    private Reply model(Request body) throws IOException {
        return Reply.json(ModelView.of(bench, body.text("revision")));
    }

    private <T> Reply written(String format, Bench.Cited<T> cited, BiConsumer<AnswerWriter, T> writing)
            throws IOException {
        return written(format, writer -> {
            writer.titleBlock(cited.files());
            writing.accept(writer, cited.result());
        });
    }

    private Reply written(String format, Consumer<AnswerWriter> writing) throws IOException {
        return Reply.written(bench.services.format(format), writing);
    }
}
