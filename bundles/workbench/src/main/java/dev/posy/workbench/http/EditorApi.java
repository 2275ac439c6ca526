package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static javax.servlet.http.HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.editing.Completion;
import dev.posy.api.editing.Language;
import dev.posy.api.editing.Span;
import dev.posy.api.output.Request;
import dev.posy.workbench.bench.Bench;
import dev.posy.workbench.files.Document;
import dev.posy.workbench.files.Documents;
import dev.posy.workbench.files.Examples;
import dev.posy.workbench.view.InspectionView;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The routes of the page's editor. They may change. */
record EditorApi(Bench bench) {
    private interface Question {
        Map<String, ?> ask(Language language, Source file) throws IOException;
    }

    private Map<String, String> draftsOf(Request body) {
        Map<String, String> drafts = body.texts("drafts");
        if (!drafts.isEmpty() && !bench.documents.editable) {
            throw new Refusal(SC_FORBIDDEN, "editing is off in this host");
        } else if (drafts.values().stream().anyMatch(text -> text.length() > Document.MOST_BYTES)) {
            throw new Refusal(SC_REQUEST_ENTITY_TOO_LARGE, "a file in the editor has at most 1 MB");
        }
        return drafts;
    }

    Reply inspect(Request body) throws IOException {
        return Reply.json(
                bench.reading(() -> new InspectionView(bench, draftsOf(body)).fields(body.texts("versions"))));
    }

    Reply colour(Request body) throws IOException {
        return ofTheLanguage(
                body,
                (language, file) -> Map.of(
                        "spans",
                        language.spans(file).stream()
                                .filter(span -> span.kind() != Span.Kind.NAME && span.kind() != Span.Kind.SIGN)
                                .map(span -> List.of(
                                        span.from(), span.to(), span.kind().name()))
                                .toList()));
    }

    Reply complete(Request body) throws IOException {
        return ofTheLanguage(body, (language, file) -> {
            Completion found = language.complete(file, offsetIn(file, body));
            return Map.of(
                    "from",
                    found.from(),
                    "options",
                    found.options().stream()
                            .map(option -> Map.of("label", option.word(), "detail", option.detail()))
                            .toList());
        });
    }

    Reply mention(Request body) throws IOException {
        return ofTheLanguage(
                body,
                (language, file) -> language.mentionAt(file, offsetIn(file, body))
                        .<Map<String, ?>>map(found -> Map.of(
                                "from",
                                found.from(),
                                "to",
                                found.to(),
                                "detail",
                                found.detail(),
                                "names",
                                found.names()))
                        .orElse(Map.of()));
    }

    /** The file may have been saved elsewhere since the page read it. */
    private static int offsetIn(Source file, Request body) throws IOException {
        return Math.max(0, Math.min(body.count("offset").orElse(0), file.text().length()));
    }

    /** Of a file that is in no language there is nothing to say. */
    private Reply ofTheLanguage(Request body, Question question) throws IOException {
        return Reply.json(bench.reading(() -> {
            try {
                Source file = bench.documents.open(body.require("file"), draftsOf(body));
                Optional<Language> language = bench.services.languageOf(file);
                return language.isEmpty() || file.size() > Document.MOST_BYTES
                        ? Map.<String, Object>of()
                        : question.ask(language.get(), file);
            } catch (IOException unreadable) {
                throw InputException.of(bench.source.file(), unreadable);
            }
        }));
    }

    Reply save(Request body) throws IOException {
        Documents.Saved saved = bench.reading(() -> bench.documents.save(draftsOf(body), body.texts("versions")));
        return Reply.json(Map.of("versions", saved.versions(), "refusals", saved.refusals()));
    }

    Reply examples() throws IOException {
        return Reply.json(Map.of(
                "examples",
                Examples.named(bench.source.name()).stream()
                        .map(example ->
                                Map.of("title", example.title(), "about", example.about(), "files", example.files()))
                        .toList()));
    }
}
