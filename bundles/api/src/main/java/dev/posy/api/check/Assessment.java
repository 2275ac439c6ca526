package dev.posy.api.check;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.model.Pick;
import dev.posy.api.note.Working;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What a model, as it was written, makes of one whole design. Immutable. */
@ProviderType
public interface Assessment {

    /** Whether every constraint {@linkplain Utilisation#passes passes}, and every cost has a value. */
    boolean passes();

    /** The objective as it was written, or NaN if it has no value. */
    double cost();

    List<Model.CostItem> costs();

    List<Quantity> variables();

    List<Pick> picks();

    /** The author's named expressions that have a value. */
    List<Quantity> values();

    /** Each constraint that applies to this design, the worst first. */
    List<Utilisation> utilisations();

    /** How the named expressions are worked out. Each is made as it is asked for. */
    List<Working> valueWorkings();

    /** The same for the items of the objective. */
    List<Working> costWorkings();

    /** What there is to doubt in the design, and the formulas that have no value there. */
    List<Warning> warnings();
}
