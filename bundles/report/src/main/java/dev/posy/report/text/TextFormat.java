package dev.posy.report.text;

import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Plain text in UTF-8. */
@Component
public final class TextFormat implements OutputFormat {
    @Override
    public String extension() {
        return "txt";
    }

    @Override
    public AnswerWriter open(OutputStream out, Set<Wish> wishes) {
        return new TextAnswers(
                new PrintWriter(out, false, StandardCharsets.UTF_8),
                wishes.contains(Wish.ROUNDS),
                wishes.contains(Wish.EVERYTHING));
    }
}
