package dev.posy.report.json;

import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** One line of JSON for each answer. */
@Component
public final class JsonFormat implements OutputFormat {
    @Override
    public String extension() {
        return "json";
    }

    @Override
    public AnswerWriter open(OutputStream out, Set<Wish> wishes) {
        return new JsonAnswers(new PrintWriter(out, false, StandardCharsets.UTF_8), wishes, false);
    }

    @Override
    public AnswerWriter openForPage(OutputStream out) {
        return new JsonAnswers(new PrintWriter(out, false, StandardCharsets.UTF_8), Set.of(), true);
    }
}
