package dev.posy.api.output;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Inspection;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Puts what is not an answer into lines of text. Any number of threads may call it at once. */
@ProviderType
public interface SummaryService {
    /** How a model splits, and whether it is well posed. Unless {@code all}, long lists are cut short. */
    void inspection(String title, Model model, Inspection inspection, boolean all, Consumer<String> lines);

    /**
     * What changed between two results that were saved as JSON.
     *
     * @throws InputException if a file is not one result
     */
    void difference(Path before, Path after, boolean all, Consumer<String> lines);

    /**
     * The variables of a result that was saved as JSON, and its choices as {@link Quantity#text}. There are none if it has no design.
     *
     * @throws InputException if the file is not one result
     */
    default List<Quantity> savedDesign(Path result) {
        throw new InputException(Fault.in(result.toString(), "the installed posy-report is too old to read a design"));
    }
}
