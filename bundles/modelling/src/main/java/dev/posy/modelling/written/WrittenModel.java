package dev.posy.modelling.written;

import dev.posy.api.Warning;
import dev.posy.api.fit.Fit;
import dev.posy.api.model.Pick;
import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model as its author wrote it. It does not change once it has been read.
 *
 * @param shared all that formulas share, by number
 * @param parameters those of the author, and after them the variables that are fixed
 * @param unused the positions of the parameters that no formula, range or condition has
 * @param unit that of the objective
 * @param temperatures the positions of the requirements that compare temperatures, and not their differences
 * @param domains by the variable's index, like the starts, for those that are not simply positive
 */
public record WrittenModel(
        List<Formula.Unknown> variables,
        List<Formula.Parameter> parameters,
        BitSet unused,
        List<Formula.Shared> shared,
        List<Item> items,
        Measure unit,
        boolean maximize,
        boolean signomials,
        List<Requirement> requirements,
        BitSet temperatures,
        Map<Integer, Domain> domains,
        Map<Integer, Formula> starts,
        List<Let> lets,
        List<FittedUse> fitted,
        List<Variation> variations,
        List<Warning> warnings) {

    /** One with nothing in it, for a revision to fill. */
    public static WrittenModel empty(boolean signomials) {
        return new WrittenModel(
                List.of(),
                List.of(),
                new BitSet(),
                List.of(),
                List.of(),
                Measure.ONE,
                false,
                signomials,
                List.of(),
                new BitSet(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    public Domain domainOf(int variable) {
        return domains.getOrDefault(variable, Domain.POSITIVE);
    }

    /** What stands for a variable in every formula but its own limits. */
    public Formula asMade(Formula.Unknown unknown) {
        return variations.stream()
                .flatMap(variation -> variation.variable().stream())
                .filter(made -> made.unknown().equals(unknown))
                .<Formula>map(Variation.Made::value)
                .findFirst()
                .orElse(unknown);
    }

    /** The name that a variable has in an answer. That of an optional subsystem's switch ends in ".built". */
    public String nameOf(Formula.Unknown unknown) {
        return domainOf(unknown.index())
                        .menu()
                        .filter(menu -> menu.kind == Pick.Kind.OPTIONAL)
                        .isPresent()
                ? unknown.name() + ".built"
                : unknown.name();
    }

    /** Those of each choice that goes by their names. */
    public Map<String, List<String>> options() {
        Map<String, List<String>> options = new LinkedHashMap<>();
        domains.forEach((j, domain) -> domain.menu()
                .filter(menu -> !menu.isSwitch())
                .ifPresent(menu -> options.put(variables.get(j).name(), menu.options)));
        return options;
    }

    /** Whether a condition holds wherever a variable is in use. */
    public boolean applies(Formula when, int variable) {
        return when.isConstant() || when.equals(domainOf(variable).when());
    }

    /** A part of the objective, which counts only {@code when} that is 1. Its path names the nested subsystems too. */
    public record Item(String subsystem, String path, String name, Formula formula, Formula when, Place place) {
        public String fullName() {
            return fullName(path, name);
        }

        public static String fullName(String path, String name) {
            return path.isEmpty() ? name : path + "." + name;
        }
    }

    /** How the sides of a requirement are related. */
    public enum Sense {
        AT_MOST,
        /** The same, where the large side is a variable and the small side is its own lower limit. */
        LOWER_LIMIT,
        EQUAL
    }

    /** A constraint or a limit, and the unit to show its sides in. It must hold only {@code when} that is 1. */
    public record Requirement(
            String subsystem,
            String name,
            Formula small,
            Formula large,
            Sense sense,
            Measure unit,
            Formula when,
            Place place) {

        /** An inequality of other sides, in its place. */
        public Requirement atMost(Formula lesser, Formula greater) {
            return new Requirement(subsystem, name, lesser, greater, Sense.AT_MOST, unit, when, place);
        }

        public boolean isEquality() {
            return sense == Sense.EQUAL;
        }
    }

    /** A value that the answer reports, and the unit to show it in. */
    public record Let(String name, Formula formula, Measure unit, Place place) {}

    /** One use of a fitted law. Each argument is a pure number, in its column's unit. */
    public record FittedUse(String name, Fit fit, List<Formula> arguments, Formula when, Place place) {}
}
