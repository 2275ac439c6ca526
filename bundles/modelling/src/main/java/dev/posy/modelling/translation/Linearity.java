package dev.posy.modelling.translation;

import dev.posy.api.Program;
import dev.posy.api.program.Reversed;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.written.WrittenModel;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Finds the models that are linear, or nearly. A linear program bounds those far better than logarithms do. */
final class Linearity {
    /** A tree can afford to branch on so many variables. */
    private static final int MOST_CURVED = 30;

    private final WrittenModel model;
    private final Set<Integer> curved = new HashSet<>();
    private boolean hasSizes;
    private boolean hasRows;
    private boolean hasChoices;

    Linearity(WrittenModel model) {
        this.model = model;
    }

    void note(Term term) {
        Optional<Compound> max = term.multipleOf().filter(Compound::isExtreme);
        if (max.isPresent()) {
            max.get().parts.forEach(part -> part.forEach(this::note));
            return;
        }
        Set<Integer> variables = new HashSet<>();
        term.symbols().forEach(symbol -> {
            if (symbol instanceof Term.Column column) {
                variables.add(column.table);
                hasChoices = true;
                hasRows |= !model.domainOf(column.table).menu().orElseThrow().isSwitch();
            } else if (symbol instanceof Term.Plain) {
                variables.add(symbol.number());
                hasSizes = true;
            }
        });
        if (variables.size() > 1
                || term.powers().stream()
                        .anyMatch(power -> power.symbol() instanceof Compound
                                || (power.symbol() instanceof Term.Plain
                                        && power.exponent().value() != 1))) {
            curved.addAll(variables);
        }
    }

    /** Rows beside sizes are a star or a network as a rule, and the tree has its own ways with those. */
    boolean isBetterAsFormulas(Program program) {
        return (hasChoices && curved.isEmpty() && !(hasRows && hasSizes))
                || (program.extras(Reversed.class).size() > 2
                        && curved.size()
                                <= Math.min(MOST_CURVED, model.variables().size() / 4));
    }
}
