package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.model.Setting;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.Request;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import dev.posy.workbench.bench.Bench;
import dev.posy.workbench.bench.Cited;
import dev.posy.workbench.bench.Visits;
import dev.posy.workbench.view.ProgressView;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The routes below /api/, for one model. Those for scripts are answered here. */
final class Api {
    static final int SC_UNPROCESSABLE_CONTENT = 422;

    private interface Route {
        Reply serve(Api api, InputStream in) throws IOException;
    }

    private static final Map<String, Route> ROUTES = Map.ofEntries(
            route("solve", (api, in) -> api.solve(Body.read(in, "set", "id"))),
            route("progress", (api, in) -> api.progress(Body.read(in, "id").require("id"))),
            route("stop", (api, in) -> api.stop(Body.read(in, "id").require("id"))),
            route("download", (api, in) -> api.download(Body.read(in, "id", "format", "ticket"))),
            route("check", (api, in) -> api.check(Body.read(in, "design", "set", "id", "format"))),
            route("tradeoff", (api, in) -> api.tradeoff(Body.read(in, "against", "points", "set", "id", "format"))),
            route("model", (api, in) -> api.page().model(Body.read(in, "revision", "id"))),
            route(
                    "answer",
                    (api, in) -> api.page()
                            .answer(Body.read(
                                    in, "id", "set", "against", "limit", "unit", "runnersUp", "shown", "resuming"))),
            route(
                    "curve",
                    (api, in) ->
                            api.page().curve(Body.read(in, "id", "set", "against", "limit", "unit", "vary", "now"))),
            route("front", (api, in) -> api.page().front(Body.read(in, "id", "set", "against", "points"))),
            route("leave", (api, in) -> api.page().leave(Body.read(in, "id").require("id"))),
            route("inspect", (api, in) -> api.editor().inspect(Body.withDrafts(in, "drafts", "versions"))),
            route("colour", (api, in) -> api.editor().colour(Body.withDrafts(in, "drafts", "file"))),
            route("complete", (api, in) -> api.editor().complete(Body.withDrafts(in, "drafts", "file", "offset"))),
            route("mention", (api, in) -> api.editor().mention(Body.withDrafts(in, "drafts", "file", "offset"))),
            route("save", (api, in) -> api.editor().save(Body.withDrafts(in, "drafts", "versions"))),
            route("examples", (api, in) -> api.editor().examples()));

    final Bench bench;
    final String title;

    Api(Bench bench) {
        this.bench = bench;
        title = bench.source.toString();
    }

    private static Map.Entry<String, Route> route(String name, Route route) {
        return Map.entry("/api/" + name, route);
    }

    private PageApi page() {
        return new PageApi(this);
    }

    private EditorApi editor() {
        return new EditorApi(bench);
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
    List<Setting> settings(Request body) {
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
        return Reply.json(bench.course(id)
                .map(course -> ProgressView.of(course, bench.services.charts()))
                .orElse(Map.of()));
    }

    private Reply stop(String id) throws IOException {
        bench.stop(id);
        return Reply.json(Map.of());
    }

    private Reply download(Request body) throws IOException {
        String format = formatOf(body.require("format"), List.of("html", "xlsx"));
        Cited<Explanation> kept = body.text("ticket")
                .map(ticket -> bench.visits.find(body.require("id"), ticket).map(Visits.Kept::answer))
                .orElseGet(() -> bench.lastAnswer(body.require("id")))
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
        return written(formatOfStudy(body), trace(body), this::write);
    }

    Cited<Front> trace(Request body) {
        return bench.tradeoff(
                body.text("id"),
                settings(body),
                body.parsed("against", Aim::parse),
                body.count("points").orElse(Front.USUAL_POINTS));
    }

    void write(AnswerWriter writer, Front front) {
        writer.front(title, front.model(), List.of()).accept(front);
    }

    private <T> Reply written(String format, Cited<T> cited, BiConsumer<AnswerWriter, T> writing) throws IOException {
        return written(format, writer -> {
            writer.titleBlock(cited.revision().digests());
            writing.accept(writer, cited.result());
        });
    }

    Reply written(String format, Consumer<AnswerWriter> writing) throws IOException {
        return Reply.written(bench.services.format(format), writing);
    }
}
