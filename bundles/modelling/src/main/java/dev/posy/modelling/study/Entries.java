package dev.posy.modelling.study;

import dev.posy.api.InputException;
import dev.posy.api.Quantity;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.model.Pick;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a design that is given by names into a value for each variable, in its own unit. What is left out is NaN. */
final class Entries {
    private final Subject subject;
    private final WrittenModel written;
    private final PricedModel model;
    private final Map<String, Formula.Unknown> unknowns = new LinkedHashMap<>();

    Entries(PricedModel model) {
        this.model = model;
        subject = model.subject();
        written = subject.written();
        written.variables().forEach(unknown -> unknowns.put(written.nameOf(unknown), unknown));
    }

    /** Each name that a design may have, with its unit. */
    List<Quantity> names() {
        return Stream.concat(
                        unknowns.entrySet().stream()
                                .map(own -> new Quantity(
                                        own.getKey(), 1, own.getValue().unit().toString())),
                        written.domains().values().stream()
                                .flatMap(domain -> domain.menu().stream())
                                .filter(menu -> menu.kind == Pick.Kind.ALTERNATIVE)
                                .flatMap(menu -> menu.options.stream()
                                        .map(option -> new Quantity(menu.scope + option + ".built", 1, ""))))
                .toList();
    }

    /**
     * A variable that is set, or that has only one option left, need not be given.
     *
     * @throws InputException with each entry at fault
     */
    double[] read(List<Quantity> design) {
        double[] values = new double[written.variables().size()];
        Arrays.fill(values, Double.NaN);
        Map<Node.Variable, Set<Double>> unbuilt = new HashMap<>();
        Faults faults = new Faults();
        design.forEach(entry -> faults.attempt(() -> {
            String name = unknowns.containsKey(entry.name())
                    ? entry.name()
                    : entry.name().replaceAll("\\s*,\\s*", ", ");
            if (subject.draft().named(name) instanceof Node.Built built
                    && !unknowns.containsKey(name)
                    && truthOf(entry) == 0) {
                unbuilt.computeIfAbsent(built.choice, unused -> new HashSet<>()).add((double) built.value);
            } else if (subject.draft().named(name) instanceof Node.Built built && !unknowns.containsKey(name)) {
                put(built.choice.unknown, built.value, values);
            } else {
                Formula.Unknown unknown = unknownOf(name);
                put(unknown, valueOf(unknown, entry), values);
            }
        }));
        unbuilt.forEach((choice, barred) -> faults.attempt(() -> leaveOut(choice.unknown, barred, values)));
        faults.throwIfAny();
        for (Formula.Unknown unknown : written.variables()) {
            double[] options = written.domainOf(unknown.index()).allowed().list();
            if (Double.isNaN(values[unknown.index()])) {
                values[unknown.index()] =
                        options.length == 1 ? options[0] : subject.settings().getOrDefault(unknown.name(), Double.NaN);
            }
        }
        return values;
    }

    void verify(Quantity entry) {
        if (unknowns.containsKey(entry.name())) {
            valueOf(unknownOf(entry.name()), entry);
        } else {
            truthOf(entry);
        }
    }

    private Formula.Unknown unknownOf(String name) {
        return Optional.ofNullable(unknowns.get(name))
                .orElseThrow(() -> subject.place()
                        .fault("the design has '" + name + "', and the model has no such variable"
                                + Spelling.hint(name, unknowns.keySet())));
    }

    private double valueOf(Formula.Unknown unknown, Quantity entry) {
        Menu menu = written.domainOf(unknown.index()).menu().orElse(null);
        if (menu != null && menu.isSwitch()) {
            return truthOf(entry);
        } else if (menu != null) {
            String option = menu.optionOf(entry, cause -> fault(entry, cause));
            if (!menu.options.contains(option)) {
                throw fault(
                        entry,
                        "'" + option + "' is none of "
                                + (menu.source.isEmpty()
                                        ? "its subsystems"
                                        : "the rows of " + menu.source + " that it may choose")
                                + Spelling.hint(option, menu.options));
            }
            return menu.options.indexOf(option) + 1;
        } else if (!Double.isFinite(entry.value())) {
            throw fault(entry, "it must be a number");
        }
        return model.convert(new Quantity(unknown.name(), entry.value(), entry.unit()), "")
                .value();
    }

    private double truthOf(Quantity entry) {
        if (entry.isText()
                ? !Set.of("built", "not built").contains(entry.unit())
                : entry.value() != 0 && entry.value() != 1) {
            throw fault(entry, "it must be 1 or 0");
        }
        return entry.isText() ? (entry.unit().equals("built") ? 1 : 0) : entry.value();
    }

    private void put(Formula.Unknown unknown, double value, double[] values) {
        Domain domain = written.domainOf(unknown.index());
        if (!Double.isNaN(values[unknown.index()]) && values[unknown.index()] != value) {
            throw subject.place().fault("the design gives '" + written.nameOf(unknown) + "' two different values");
        } else if (domain.isTabular() && domain.allowed().nearest(value) != value) {
            throw subject.place().fault("the design and what is set differ in '" + written.nameOf(unknown) + "'");
        }
        values[unknown.index()] = value;
    }

    /** A choice inside a subsystem that is not built has no option at all. */
    private void leaveOut(Formula.Unknown choice, Set<Double> barred, double[] values) {
        Domain domain = written.domainOf(choice.index());
        double[] left = domain.allowed()
                .only(option -> !barred.contains(option))
                .map(Allowed::list)
                .orElse(new double[0]);
        if (left.length == 1) {
            put(choice, left[0], values);
        } else if (Double.isNaN(values[choice.index()])
                ? left.length > 0 || domain.when().isConstant()
                : barred.contains(values[choice.index()])) {
            throw subject.place().fault("the design does not say plainly which one '" + choice.name() + "' builds");
        }
    }

    private InputException fault(Quantity entry, String cause) {
        return subject.place().fault("'" + entry.name() + "' of the design: " + cause);
    }

    /** A value as a design would give it. */
    Quantity entryOf(Formula.Unknown unknown, double value) {
        return written.domainOf(unknown.index())
                .menu()
                .filter(menu -> !menu.isSwitch())
                .map(menu -> Quantity.text(unknown.name(), menu.options.get((int) value - 1)))
                .orElseGet(() -> new Quantity(
                        written.nameOf(unknown), value, unknown.unit().toString()));
    }
}
