package dev.posy.modelling.priced;

import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.ambiguity.Degrees;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.ambiguity.Revolutions;
import dev.posy.modelling.ambiguity.Rotation;
import dev.posy.modelling.ambiguity.Temperatures;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.restated.Restating;
import dev.posy.modelling.translation.Translation;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.Settings;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What has been set in a model.
 *
 * @param values each in its own unit
 * @param doubts for each name that is set, in the order in which they first were, where its value could have meant something else
 */
record Overrides(
        Map<String, Double> values, Map<String, String> texts, Restating restating, Map<String, List<Warning>> doubts) {
    static final Overrides NONE = new Overrides(Map.of(), Map.of(), Restating.NONE, Map.of());

    Settings settings() {
        return new Settings(values, texts, restating.barred(), restating.held());
    }

    Overrides restated(Restating other) {
        return new Overrides(values, texts, other, doubts);
    }

    /** With values for parameters that only a restating has. */
    Overrides with(Map<String, Double> parameters) {
        Map<String, Double> all = new LinkedHashMap<>(values);
        all.putAll(parameters);
        return new Overrides(all, texts, restating, doubts);
    }

    /** A parameter or a variable, as something to set. */
    record Target(String name, Measure unit, Degrees degrees, boolean positive, Draft draft) {
        static Target named(String written, Translation translation) {
            Draft draft = translation.draft;
            String name = spelling(written, draft);
            Node named = draft.named(name);
            if (named instanceof Node.Variable variable) {
                Measure unit = variable.unknown.unit();
                return new Target(
                        name,
                        unit,
                        Degrees.ofVariable(name, unit),
                        translation.written.domainOf(variable.unknown.index()).isPositive(),
                        draft);
            } else if (named instanceof Node.Built || draft.texts.containsKey(name)) {
                return new Target(name, Measure.ONE, Degrees.NONE, false, draft);
            } else if (named instanceof Node.Parameter parameter) {
                Measure unit = translation.written.parameters().get(parameter.position).unit;
                double value = translation.tape.recorded(translation.steps[parameter.position]);
                return new Target(name, unit, Degrees.ofConstant(name, unit, value * unit.factor()), false, draft);
            }
            requireNoCatalogue(name, draft);
            throw Place.named(draft.name).fault("cannot set '" + name + "': " + whyNot(name, translation));
        }

        private static String whyNot(String name, Translation translation) {
            Draft draft = translation.draft;
            if (draft.named(name) != null) {
                return "it is a let, which follows from its formula; make it a parameter or a variable";
            } else if (draft.named(name + ".built") instanceof Node.Built) {
                return "it is a subsystem; set " + name + ".built to 1 or 0";
            }
            List<String> known = Stream.concat(
                            draft.parameters.stream().map(parameter -> parameter.name),
                            draft.variables.stream().map(variable -> translation.written.nameOf(variable.unknown)))
                    .toList();
            return "there is no such parameter or variable" + Spelling.hint(name, known);
        }

        boolean takesText() {
            return draft.texts.containsKey(name)
                    || (draft.named(name) instanceof Node.Variable variable
                            && variable.menu != null
                            && !variable.menu.isSwitch());
        }

        String textOf(Quantity given) {
            return draft.named(name) instanceof Node.Variable variable && variable.menu != null
                    ? variable.menu.optionOf(
                            given, cause -> Place.named(draft.name).fault("cannot set '" + name + "': " + cause))
                    : Menu.textOf(given);
        }

        /** A unit that this can be given in. Empty text is its own. */
        Measure unit(String text) {
            return unit(text, new Doubts());
        }

        Measure unit(String text, Doubts doubts) {
            if (text.isBlank() || text.equals(unit.toString())) {
                return unit;
            }
            Place place = Place.named(draft.name);
            Measure given = Measure.parse(
                    text,
                    place,
                    draft.ownUnits,
                    doubt -> doubts.add("unit", place, "setting '" + name + "': " + doubt));
            if (!given.convertsTo(unit)) {
                throw place.fault("cannot set '" + name + (given.isDimensionless() ? "' to " : "' ") + given.describe()
                        + ": it is " + unit.describe());
            } else if (given.isDifference() && unit.offset() != 0) {
                throw place.fault("cannot set '" + name + "' to a difference: it is a temperature in " + unit);
            }
            return unit.isDifference() ? given.degree() : given;
        }

        double inOwnUnit(double value, Measure given, Doubts doubts) {
            Place place = Place.named(draft.name);
            if (draft.named(name) instanceof Node.Built && value != 0 && value != 1) {
                throw place.fault("cannot set '" + name + "' to " + Figures.of(value) + ": it is 1 or 0");
            } else if (!Double.isFinite(value) || (positive && value <= 0 && given.offset() == 0)) {
                throw place.fault("cannot set '" + name + "' to " + value
                        + (positive ? ": a variable is positive, unless its lower limit is 0 or less" : ""));
            } else if (given.offset() != 0 && unit.offset() == 0 && !degrees.isPoint()) {
                new Temperatures(doubts).warn(name, given, place);
            } else if (given.offset() == 0
                    && unit.offset() != 0
                    && !Degrees.ofConstant("", given, value * given.factor()).isPoint()) {
                new Temperatures(doubts).warn(name, unit, place);
            }
            Revolutions.between(Rotation.of(given), Rotation.of(unit), unit)
                    .take(Place.named(draft.name + ", setting '" + name + "'"), doubts);
            return given.convert(value, unit);
        }
    }

    /** A choice has its own copy of each cell, so it would not see the new value. */
    private static void requireNoCatalogue(String name, Draft draft) {
        for (String table : draft.catalogues) {
            if (Stream.of("[", ".").anyMatch(sign -> ("." + name).contains("." + table + sign))) {
                throw Place.named(draft.name)
                        .fault(
                                "cannot set '" + name + "': a row is chosen from " + table
                                        + ", so its cells are no parameters; change the table, or multiply the chosen row's cell by a parameter");
            }
        }
    }

    /** The name as the model has it, where x[1,2] is x[1, 2]. */
    static String spelling(String written, Draft draft) {
        String name = Normalizer.normalize(written, Normalizer.Form.NFC);
        return draft.canSet(name) ? name : name.replaceAll("\\s*,\\s*", ", ").replaceAll("(?<=\\[)\\s+|\\s+(?=])", "");
    }

    /** Where a value could have meant something else, and where it can change nothing. */
    List<Warning> warnings(Translation translation) {
        List<String> unused = values.keySet().stream()
                .filter(name -> translation.positionOf(name) >= 0
                        && translation.written.unused().get(translation.positionOf(name)))
                .toList();
        Warning idle = new Warning(
                "unused-parameter",
                "nothing in the model uses these, so setting them has no effect: " + Wording.list(unused));
        return Stream.concat(
                        doubts.values().stream().flatMap(List::stream),
                        unused.isEmpty() ? Stream.empty() : Stream.of(idle))
                .toList();
    }

    /** These, and then the changes. */
    Overrides with(List<Quantity> changes, Translation translation) {
        Overrides all = new Overrides(
                new LinkedHashMap<>(values), new HashMap<>(texts), restating, new LinkedHashMap<>(doubts));
        Faults faults = new Faults();
        changes.forEach(change -> faults.attempt(() -> {
            Target target = Target.named(change.name(), translation);
            Doubts raised = new Doubts();
            if (target.draft.named(target.name) instanceof Node.Parameter) {
                requireNoCatalogue(target.name, target.draft);
            }
            if (target.takesText()) {
                all.texts.put(target.name, target.textOf(change));
            } else if (change.isText()) {
                throw Place.named(target.draft.name)
                        .fault("cannot set '" + target.name + "' to '" + change.unit()
                                + (target.draft.named(target.name) instanceof Node.Built
                                        ? "': it is 1 or 0"
                                        : "': it is a number, such as 0.11, '0.11 USD/kWh' or +10%"));
            } else {
                all.values.put(
                        target.name, target.inOwnUnit(change.value(), target.unit(change.unit(), raised), raised));
            }
            all.doubts.put(target.name, raised.warnings());
        }));
        faults.throwIfAny();
        return all;
    }
}
