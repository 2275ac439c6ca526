package dev.posy.api.model;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Every combination of some settings' values, as the values that it comes to in a model. */
final class Grid {
    private final Variants variants;
    private final Model base;
    private final List<Setting> axes;

    /** Whether each axis changes a vector or a derived parameter, whose own values may differ from point to point. */
    private final List<Boolean> follows;

    Grid(Variants variants, List<Setting> axes) {
        this.variants = variants;
        this.axes = axes;
        base = variants.base();
        follows = axes.stream().map(this::follows).toList();
    }

    private boolean follows(Setting axis) {
        boolean vector = !Elements.of(axis.name(), base).isEmpty();
        if (vector && axis.kind() == Setting.Kind.VALUE) {
            throw new InputException(Fault.in(
                    base.program().name(),
                    "cannot vary '" + axis.name()
                            + "' by values: it is a vector; vary one element, or all by a ratio, as in " + axis.name()
                            + "=x0.5..x2:4"));
        }
        return vector || (axis.kind() != Setting.Kind.VALUE && axis.isDerivedIn(base));
    }

    List<Sweep.Scenario> scenarios(Consumer<Warning> warnings) {
        List<List<Quantity>> values = new ArrayList<>();
        for (int a = 0; a < axes.size(); a++) {
            Setting axis = axes.get(a);
            if (follows.get(a)) {
                // A doubt or a refusal would be the same at every point, so it is raised once, here.
                axis.only(axis.values().get(0)).oneCaseIn(base, warnings);
            }
            values.add(follows.get(a) ? axis.values() : axis.in(base, warnings));
        }
        List<Sweep.Scenario> points = Sweep.Scenario.combinations(values);
        return follows.contains(true) ? points.stream().map(this::workedOut).toList() : points;
    }

    private Sweep.Scenario workedOut(Sweep.Scenario point) {
        List<Quantity> given = point.parameters();
        List<Quantity> plain = new ArrayList<>();
        List<Setting> changes = new ArrayList<>();
        for (int a = 0; a < axes.size(); a++) {
            if (follows.get(a)) {
                changes.add(axes.get(a).only(given.get(a)));
            } else {
                plain.add(given.get(a));
            }
        }
        try {
            Model changed = new PendingChanges(variants.at(plain), changes).apply(Set.of());
            return scenario(given, a -> axes.get(a).ownValues(changed));
        } catch (InputException invalid) {
            // One point that the model refuses ends no sweep. It is refused again in its turn.
            return scenario(given, a -> axes.get(a).only(given.get(a)).oneCaseIn(base, unheard -> {}));
        }
    }

    private Sweep.Scenario scenario(List<Quantity> given, IntFunction<List<Quantity>> changed) {
        return new Sweep.Scenario(
                "",
                IntStream.range(0, axes.size())
                        .mapToObj(a -> follows.get(a) ? changed.apply(a) : List.of(given.get(a)))
                        .flatMap(List::stream)
                        .toList());
    }
}
