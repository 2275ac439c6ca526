package dev.posy.adapter.model.files;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.model.Unsolvable;
import dev.posy.modelling.Faults;
import java.util.List;
import java.util.function.Supplier;

/**
 * Lets a number format give a column its unit. Many a model takes such a column as pure numbers, and supplies the unit
 * itself. So the format's unit is used only if the model makes sense with it, and does not without.
 */
public final class ShownUnits {
    private ShownUnits() {}

    public static Model translate(ModelFile model, Supplier<Model> translation) {
        try {
            return translation.get();
        } catch (Unsolvable despiteSoundUnits) {
            throw despiteSoundUnits;
        } catch (InputException asPureNumbers) {
            List<String> adopted = model.withAllUsed().stream()
                    .flatMap(ModelFile::tablesRead)
                    .flatMap(table -> table.adoptShownUnits().stream())
                    .toList();
            if (adopted.isEmpty()) {
                throw UnitHints.added(asPureNumbers, model);
            }
            try {
                return translation.get();
            } catch (Unsolvable despiteSoundUnits) {
                throw despiteSoundUnits;
            } catch (InputException withUnits) {
                throw withUnits.faults().equals(asPureNumbers.faults())
                        ? asPureNumbers
                        : Faults.within(
                                asPureNumbers,
                                "only a number format gives " + String.join(" and ", adopted)
                                        + "; put the unit in the header");
            }
        }
    }
}
