package dev.posy.api.model;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A model, and the relative changes that wait until all its other values are set. */
record PendingChanges(Model model, List<Setting> changes) {
    PendingChanges with(List<Quantity> values) {
        try {
            return new PendingChanges(model.with(values), changes);
        } catch (InputException alone) {
            // The values may hold only with the changes, as when a lower limit passes the old upper one.
            List<Setting> derived = select(changes, change -> !isPlain(change, model));
            List<Quantity> plain = valuesOf(select(changes, change -> isPlain(change, model)), model, unheard -> {});
            return new PendingChanges(
                    model.with(Stream.concat(plain.stream(), values.stream()).toList()), derived);
        }
    }

    /** Makes each change after those that it follows from, and leaves some names as they are. */
    Model apply(Set<String> spared) {
        List<Warning> warnings = new ArrayList<>();
        List<Setting> pending = new ArrayList<>(changes);
        Model changed = model;
        while (!pending.isEmpty()) {
            List<Setting> next = firstOf(pending, changed);
            changed = changed.with(
                    select(valuesOf(next, changed, warnings::add), value -> !spared.contains(value.name())));
            next.forEach(pending::remove);
        }
        return warnings.isEmpty() ? changed : DetailedModel.of(changed).withWarnings(warnings);
    }

    /** Those that follow from no other. Two changes of one name follow from each other, and are made in turn. */
    private static List<Setting> firstOf(List<Setting> pending, Model model) {
        List<Setting> free = select(pending, change -> {
            List<Setting> others = new ArrayList<>(pending);
            others.remove(change);
            return others.isEmpty() || !follows(change, others, model);
        });
        return free.isEmpty() ? List.of(pending.get(0)) : free;
    }

    /** A model does not tell what a parameter is derived from, so the other changes are tried out. */
    private static boolean follows(Setting change, List<Setting> others, Model model) {
        try {
            return !change.ownValues(model)
                    .equals(change.ownValues(model.with(valuesOf(others, model, unheard -> {}))));
        } catch (InputException onlyTogether) {
            return !isPlain(change, model);
        }
    }

    /** Whether the model has a value of its own for this, which no formula gives. */
    private static boolean isPlain(Setting change, Model model) {
        try {
            return !change.isDerivedIn(model);
        } catch (InputException notYet) {
            return false;
        }
    }

    private static List<Quantity> valuesOf(List<Setting> settings, Model model, Consumer<Warning> warnings) {
        return settings.stream()
                .flatMap(setting -> setting.oneCaseIn(model, warnings).stream())
                .toList();
    }

    private static <T> List<T> select(List<T> items, Predicate<T> test) {
        return items.stream().filter(test).toList();
    }
}
