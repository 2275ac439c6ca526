package dev.posy.workbench.view;

import dev.posy.api.Fault;
import dev.posy.api.Warning;
import dev.posy.api.editing.Language;
import dev.posy.api.editing.Span;
import dev.posy.workbench.bench.Bench;
import dev.posy.workbench.files.Document;
import dev.posy.workbench.files.Documents;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of a model, and each fault and warning at its span. For one thread. */
public final class InspectionView {
    private static final Pattern CELL = Pattern.compile("\"[^\"\n]*\"|[^,;\t|\n]*");

    private final Bench bench;
    private final Map<String, String> drafts;
    private final Documents.Inspection inspection;
    private final Map<Document, Optional<String>> texts = new HashMap<>();
    private final Map<Document, List<Span>> spans = new HashMap<>();

    public InspectionView(Bench bench, Map<String, String> drafts) {
        this.bench = bench;
        this.drafts = drafts;
        inspection = bench.documents.inspect(drafts);
    }

    /** A file's text is left out if the page has that version. */
    public Map<String, Object> fields(Map<String, String> knownVersions) throws IOException {
        List<Object> problems = new ArrayList<>();
        for (Fault fault : inspection.faults()) {
            problems.add(of("error", fault));
        }
        for (Warning warning : inspection.warnings()) {
            problems.add(of("warning", Fault.in("", warning.message())));
        }
        return Map.of(
                "problems",
                problems,
                "files",
                inspection.files().stream().map(file -> of(file, knownVersions)).toList());
    }

    private Map<String, Object> of(Document file, Map<String, String> knownVersions) {
        Map<String, Object> view =
                new HashMap<>(Map.of("name", file.name(), "path", file.source().toString(), "version", file.version()));
        if (!file.version().equals(knownVersions.get(file.name()))) {
            view.put("text", file.text().orElse(""));
            view.put("isModel", bench.services.languageOf(file.source()).isPresent());
            view.put("lock", bench.documents.lockOn(file).orElse(""));
        }
        return view;
    }

    private Map<String, Object> of(String severity, Fault fault) throws IOException {
        for (Document file : inspection.files()) {
            if (fault.file().equals(file.source().toString()) && fault.line() > 0) {
                return placed(severity, fault, file);
            }
        }
        // A warning, or a fault within a library, names in its words the line that led to it.
        String message = fault.file().isEmpty() ? fault.cause() : fault.toString();
        for (Document file : inspection.files()) {
            Matcher place = Pattern.compile(
                            "(?<!\\S)" + Pattern.quote(file.source() + ":") + "(\\d{1,9})(?::\\d+)?(: )?")
                    .matcher(message);
            if (place.find()) {
                return placed(
                        severity,
                        new Fault(
                                "",
                                Integer.parseInt(place.group(1)),
                                0,
                                message.substring(place.start() == 0 ? place.end() : 0),
                                ""),
                        file);
            }
        }
        return Map.of("severity", severity, "message", message);
    }

    private Map<String, Object> placed(String severity, Fault fault, Document file) throws IOException {
        String text = texts.computeIfAbsent(
                        file,
                        unused -> Optional.ofNullable(drafts.get(file.name())).or(file::text))
                .orElse("");
        int start = text.lines()
                .limit(fault.line() - 1L)
                .mapToInt(line -> line.length() + 1)
                .sum();
        String line = text.lines().skip(fault.line() - 1L).findFirst().orElse("");
        int from = start + line.length() - line.stripLeading().length();
        int to = start + line.length();
        if (fault.column() > 0 && !line.isEmpty()) {
            Span word = wordAt(file, text, start + columnAsWritten(line, fault.column() - 1));
            from = word.from();
            to = word.to();
        }
        return Map.of(
                "severity",
                severity,
                "message",
                fault.cause(),
                "file",
                file.name(),
                "line",
                fault.line(),
                "from",
                Math.min(from, text.length()),
                "to",
                Math.min(to, text.length()));
    }

    /** A reader counts a letter and its accent as one. */
    private static int columnAsWritten(String line, int column) {
        int written = Math.min(column, line.length());
        for (int missing = 1;
                missing > 0 && written < line.length();
                written = Math.min(line.length(), written + missing)) {
            missing = Math.max(
                    0,
                    column
                            + 1
                            - Normalizer.normalize(line.substring(0, written + 1), Normalizer.Form.NFC)
                                    .length());
        }
        return written;
    }

    /** At the end of a line, that is its last word. In a table it is a cell. */
    private Span wordAt(Document file, String text, int offset) throws IOException {
        Optional<Language> language = bench.services.languageOf(file.source());
        if (language.isPresent() && !spans.containsKey(file)) {
            spans.put(file, language.get().spans(bench.documents.open(file.name(), drafts)));
        }
        Matcher cell = CELL.matcher(text).region(offset, text.length());
        return spans.getOrDefault(file, List.of()).stream()
                .filter(span -> span.kind() != Span.Kind.COMMENT && span.from() <= offset)
                .reduce((earlier, later) -> later)
                .orElseGet(() -> new Span(offset, cell.lookingAt() ? cell.end() : offset, Span.Kind.TEXT));
    }
}
