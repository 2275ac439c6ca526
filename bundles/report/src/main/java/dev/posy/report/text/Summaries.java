package dev.posy.report.text;

import dev.posy.api.Inspection;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.output.SummaryService;
import dev.posy.report.json.SavedResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

    @Override
    public List<Quantity> savedDesign(Path result) {
        SavedResult saved = SavedResult.read(result);
        return Stream.concat(
                        saved.variables().entrySet().stream()
                                .map(variable -> new Quantity(
                                        variable.getKey(),
                                        variable.getValue(),
                                        Objects.toString(saved.units().get(variable.getKey()), ""))),
                        saved.choices().entrySet().stream()
                                .map(choice ->
                                        Quantity.text(choice.getKey().toString(), String.valueOf(choice.getValue()))))
                .toList();
    }
}
