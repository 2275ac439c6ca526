package dev.posy.report.csv;

import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** CSV in UTF-8. */
@Component
public final class CsvFormat implements OutputFormat {
    @Override
    public String extension() {
        return "csv";
    }

    @Override
    public AnswerWriter open(OutputStream out, Set<Wish> wishes) {
        PrintWriter text = new PrintWriter(out, false, StandardCharsets.UTF_8);
        // Without a byte-order mark, Excel takes CSV for its local code page.
        text.print(wishes.contains(Wish.FILE) ? "\uFEFF" : "");
        return new CsvAnswers(text);
    }
}
