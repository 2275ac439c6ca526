package dev.posy.modelling.priced;
import dev.posy.modelling.written.Domain;
import java.util.Set;

import dev.posy.api.Design;
import dev.posy.api.Quantity;
import dev.posy.api.model.Pick;
import dev.posy.api.text.Figures;
import dev.posy.modelling.translation.Origins;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A design in its author's terms: what it has chosen, and the values of its variables. */
record Choices(WrittenModel written, Origins origins, Judgement judgement, Set<String> fixed) {
    /** Each subsystem that may not be built has NAME.built among them. What is inside one that is not reads 0. */
    List<Quantity> variables(Design design) {
        List<Quantity> variables = new ArrayList<>(written.variables().size());
        for (Formula.Unknown unknown : written.variables()) {
            Menu menu = written.domainOf(unknown.index()).menu().orElse(null);
            double value = isInUse(unknown, design) ? origins.valueOf(unknown.index(), design) : 0;
            if (menu == null || menu.isSwitch()) {
                variables.add(new Quantity(
                        unknown.name() + (menu != null && menu.kind == Pick.Kind.OPTIONAL ? ".built" : ""),
                        value,
                        unknown.unit().toString()));
            } else if (menu.kind == Pick.Kind.ALTERNATIVE) {
                for (int option = 0; option < menu.options.size(); option++) {
                    variables.add(new Quantity(
                            menu.scope + menu.options.get(option) + ".built", value == option + 1 ? 1 : 0, ""));
                }
            }
        }
        return variables;
    }

    private boolean isInUse(Formula.Unknown unknown, Design design) {
        Formula when = written.domainOf(unknown.index()).when();
        return when.isConstant() || judgement.of(design).holds(when);
    }

    List<Pick> picks(Design design) {
        return written.domains().keySet().stream()
                .map(written.variables()::get)
                .filter(unknown ->
                        written.domainOf(unknown.index()).allowed().list().length > 0 && isInUse(unknown, design))
                .map(unknown -> pickOf(unknown, origins.valueOf(unknown.index(), design)))
                .toList();
    }

    private Pick pickOf(Formula.Unknown unknown, double value) {
        Domain domain = written.domainOf(unknown.index());
        Menu menu = domain.menu().orElse(null);
        String name = unknown.name();
        boolean open = domain.allowed().list().length > 1 && !fixed.contains(name);
        if (menu == null || menu.kind == Pick.Kind.VALUE) {
            return new Pick(name, Pick.Kind.VALUE, Figures.of(value, unknown.unit().toString()), "", List.of(), open);
        }
        return menu.isSwitch()
                ? new Pick(name, menu.kind, value == 1 ? "built" : "not built", "", List.of(), open)
                : new Pick(name, menu.kind, menu.options.get((int) value - 1), menu.source, menu.cellsOf((int) value), open);
    }

    /** The value behind a pick. */
    double valueOf(Pick pick, Design design) {
        return written.domains().keySet().stream()
                .filter(j -> written.variables().get(j).name().equals(pick.name()))
                .findFirst()
                .map(j -> origins.valueOf(j, design))
                .orElseThrow(() -> new IllegalArgumentException("the model has no choice '" + pick.name() + "'"));
    }

    Map<String, List<String>> options() {
        Map<String, List<String>> options = new LinkedHashMap<>();
        written.domains()
                .forEach((j, domain) -> domain.menu()
                        .filter(menu -> !menu.isSwitch())
                        .ifPresent(
                                menu -> options.put(written.variables().get(j).name(), menu.options)));
        return options;
    }
}
