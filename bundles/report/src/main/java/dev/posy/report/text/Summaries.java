package dev.posy.report.text;

import dev.posy.api.Inspection;
import dev.posy.api.Model;
import dev.posy.api.output.SummaryService;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** The {@link SummaryService}. */
@Component
public final class Summaries implements SummaryService {
    @Override
    public void inspection(String title, Model model, Inspection inspection, boolean all, Consumer<String> lines) {
        InspectionText.print(title, model, inspection, all, lines);
    }

    @Override
    public void difference(Path before, Path after, boolean all, Consumer<String> lines) {
        new Difference(lines, all).print(before, after);
    }
}
