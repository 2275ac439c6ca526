package dev.posy.modelling.assessed;

import dev.posy.api.Quantity;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.model.Pick;
import dev.posy.api.text.Figures;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A design in its author's terms: what it has chosen, and the values of its variables.
 *
 * @param values by the variable's index, each in its own unit
 * @param holds whether a condition does at the design
 * @param fixed the names that are set
 */
public record Choices(WrittenModel written, IntToDoubleFunction values, Predicate<Formula> holds, Set<String> fixed) {

    /** Each subsystem that may not be built has NAME.built among them. What is inside one that is not reads 0. */
    public List<Quantity> variables() {
        List<Quantity> variables = new ArrayList<>(written.variables().size());
        for (Formula.Unknown unknown : written.variables()) {
            Menu menu = written.domainOf(unknown.index()).menu().orElse(null);
            double value = isInUse(unknown) ? values.applyAsDouble(unknown.index()) : 0;
            if (menu == null || menu.isSwitch()) {
                variables.add(new Quantity(
                        written.nameOf(unknown), value, unknown.unit().toString()));
            } else if (menu.kind == Pick.Kind.ALTERNATIVE) {
                for (int option = 0; option < menu.options.size(); option++) {
                    variables.add(new Quantity(
                            menu.scope + menu.options.get(option) + ".built", value == option + 1 ? 1 : 0, ""));
                }
            }
        }
        return variables;
    }

    public boolean isInUse(Formula.Unknown unknown) {
        Formula when = written.domainOf(unknown.index()).when();
        return when.isConstant() || holds.test(when);
    }

    private Stream<Formula.Unknown> inUse(Predicate<Allowed> wanted) {
        return written.domains().keySet().stream()
                .map(written.variables()::get)
                .filter(unknown -> wanted.test(written.domainOf(unknown.index()).allowed()) && isInUse(unknown));
    }

    public List<Pick> picks() {
        return inUse(allowed -> allowed.list().length > 0).map(this::pickOf).toList();
    }

    /** The option of every discrete variable, also of a whole number. */
    public Map<String, String> discrete() {
        Map<String, String> options = new LinkedHashMap<>();
        inUse(Allowed::isDiscrete)
                .forEach(unknown -> options.put(unknown.name(), pickOf(unknown).option()));
        return options;
    }

    private Pick pickOf(Formula.Unknown unknown) {
        Domain domain = written.domainOf(unknown.index());
        Menu menu = domain.menu().orElse(null);
        String name = unknown.name();
        double value = values.applyAsDouble(unknown.index());
        boolean open = domain.allowed().list().length > 1 && !fixed.contains(name);
        if (menu == null || menu.kind == Pick.Kind.VALUE) {
            return new Pick(
                    name, Pick.Kind.VALUE, Figures.of(value, unknown.unit().toString()), "", List.of(), open);
        }
        return menu.isSwitch()
                ? new Pick(name, menu.kind, value == 1 ? "built" : "not built", "", List.of(), open)
                : new Pick(
                        name,
                        menu.kind,
                        menu.options.get((int) value - 1),
                        menu.source,
                        menu.cellsOf((int) value),
                        open);
    }

    /** The value behind a pick. */
    public double valueOf(Pick pick) {
        return inUse(Allowed::isDiscrete)
                .filter(unknown -> unknown.name().equals(pick.name()))
                .findFirst()
                .map(unknown -> values.applyAsDouble(unknown.index()))
                .orElseThrow(() -> new IllegalArgumentException("the design has no choice '" + pick.name() + "'"));
    }
}
