package dev.posy.report.html;

import com.samskivert.mustache.Mustache;
import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.ReportService;
import dev.posy.api.note.TitleBlock;
import dev.posy.api.output.Status;
import dev.posy.report.answer.Answer;
import dev.posy.report.chart.Labels;
import dev.posy.report.table.SweepColumns;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fills the templates of the pages. */
public class Pages implements ReportService {
    /** Control codes, and the marks that reorder text. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    private static final int LONGEST_TEXT = 600;

    @Override
    public void write(Explanation explanation, Writer page) throws IOException {
        render(
                "result",
                ResultPage.view(Answer.of("", explanation, Status.of(explanation)), false),
                TitleBlock.BLANK,
                page);
    }

    @Override
    public void write(String title, List<Fault> faults, Writer page) throws IOException {
        List<Map<String, String>> causes = faults.stream()
                .map(fault -> Map.of("cause", fault.toString(), "excerpt", fault.excerpt()))
                .toList();
        render("error", Map.of("title", title, "status", "error", "faults", causes), page);
    }

    @Override
    public SweepPage sweepPage(String title) {
        return new SweepReport(title, model -> SweepColumns.of(model, List.of()));
    }

    /** A calculation note. */
    static void render(String name, Map<String, Object> view, TitleBlock title, Writer page) throws IOException {
        Map<String, Object> whole = new HashMap<>(view);
        whole.put("block", Notes.titleBlock(title));
        render(name, whole, page);
    }

    static void render(String name, Map<String, Object> view, Writer page) throws IOException {
        Mustache.Compiler compiler = Mustache.compiler()
                .emptyStringIsFalse(true)
                .defaultValue("")
                .withFormatter(Pages::format)
                .withLoader(Pages::template);
        try (Reader template = template(name)) {
            page.write(compiler.compile(template).execute(view));
        }
    }

    /** Numbers are coordinates, which need only one decimal. The engine escapes what this returns. */
    private static String format(Object value) {
        if (value instanceof Double coordinate) {
            return String.format(Locale.ROOT, "%.1f", coordinate);
        }
        if (value instanceof Labels.Markup markup) {
            return markup.text();
        }
        if (value instanceof Labels.Listing listing) {
            return listing.text()
                    .lines()
                    .map(line -> UNSAFE.matcher(line.replace("\t", "    ")).replaceAll("\uFFFD"))
                    .collect(Collectors.joining("\n"));
        }
        return UNSAFE.matcher(Labels.cut(value.toString(), LONGEST_TEXT)).replaceAll("\uFFFD");
    }

    private static Reader template(String name) {
        return new InputStreamReader(
                Objects.requireNonNull(Pages.class.getResourceAsStream(name + ".mustache")), StandardCharsets.UTF_8);
    }
}
