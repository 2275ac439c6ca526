package dev.posy.modelling.counterpart;

import dev.posy.modelling.Place;
import dev.posy.modelling.restated.Revision;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One block's formulas in a revision: at one realisation, or as a template whose atoms are variables. */
final class Copy {
    final Block block;
    final String label;

    /** Its own variables: those that are adjusted, in the block's order, and then any helpers. */
    final List<Formula.Unknown> own = new ArrayList<>();

    /** For a template, the variable of each atom that is not zero. */
    final Map<Step, Formula.Unknown> atoms = new LinkedHashMap<>();

    /** The position of its first limit among the revision's requirements. */
    final int firstLimit;

    private final Drafting drafting;
    private final Realisation point;
    private final boolean template;
    private final Map<Step, Formula> formulas = new HashMap<>();

    /**
     * Adds the variables and the limits.
     *
     * @param signs those of the atoms, for a template
     */
    Copy(Drafting drafting, Block block, Realisation point, String label, Map<Step, Integer> signs) {
        this.drafting = drafting;
        this.block = block;
        this.point = point;
        this.label = label;
        template = !signs.isEmpty();
        Map<Integer, Formula.Unknown> adjusted = new HashMap<>();
        for (Formula.Unknown unknown : block.adjustables) {
            own.add(drafting.copyOf(unknown, unknown.name() + " " + label, subsystem(unknown.subsystem())));
            adjusted.put(unknown.index(), own.get(own.size() - 1));
        }
        signs.forEach(this::lift);
        for (Step step : Step.all(block.roots(), signs::containsKey)) {
            if (!signs.containsKey(step)) {
                formulas.put(
                        step,
                        step.kind == Step.Kind.ADJUSTABLE
                                ? Objects.requireNonNull(adjusted.get(step.index))
                                : state(step));
            }
        }
        firstLimit = drafting.revision.requirements.size();
        for (Block.Limit limit : block.limits) {
            WrittenModel.Requirement source = limit.source();
            drafting.revision.requirements.add(new WrittenModel.Requirement(
                    subsystem(source.subsystem()),
                    template ? source.name() : source.name() + " " + label,
                    of(limit.small()),
                    of(limit.large()),
                    source.sense(),
                    source.unit(),
                    of(limit.when()),
                    source.place()));
        }
    }

    /** A case with variables of its own is a subsystem, and a template is told from the rest by being one. */
    private String subsystem(String written) {
        return template || (block.byCase && !block.adjustables.isEmpty())
                ? Labels.subsystemOf(label)
                : drafting.subsystem(written);
    }

    private void lift(Step atom, int sign) {
        if (sign != 0) {
            atoms.put(
                    atom,
                    drafting.helper(
                            "(value " + (atoms.size() + 1) + " " + label + ")",
                            Measure.ONE,
                            subsystem(""),
                            atom.place));
        }
        formulas.put(
                atom,
                sign == 0
                        ? new Formula.Literal(0)
                        : Objects.requireNonNull(atoms.get(atom)).times(sign, atom.place));
    }

    private Formula of(Step step) {
        return Objects.requireNonNull(formulas.get(step));
    }

    private Formula state(Step step) {
        if (step.kind == Step.Kind.COORDINATE) {
            return new Formula.Literal(point.coordinate(step.index));
        } else if (step.kind == Step.Kind.COLUMN) {
            double cell = drafting.frame.cases().cell(point.row(), step.index);
            return Double.isNaN(cell) ? of(step.operands.get(0)) : new Formula.Literal(cell);
        } else if (step.kind != Step.Kind.APPLIED) {
            return step.formula;
        }
        List<Formula> operands = step.operands.stream().map(this::of).toList();
        if (step.role == Step.Role.MADE
                && point.coordinate(step.index) != 0
                && drafting.frame.convex()
                && operands.get(0) instanceof Formula.Unknown designed
                && drafting.frame.domains().apply(designed.index()).isPositive()) {
            Supplier<Formula> made =
                    () -> asMade(designed, operands.get(1), point.coordinate(step.index) > 0, step.place);
            return template
                    ? made.get()
                    : drafting.parts.computeIfAbsent(
                            Map.entry(step, point.within(Step.all(List.of(step)))), unused -> made.get());
        }
        Formula formula = Formula.of(step.operator, operands, step.place);
        return step.role == Step.Role.NONE ? formula : drafting.revision.define(formula, step.place);
    }

    /**
     * x ± d is no power law, but high ≥ x + d and low + d ≤ x are geometric. At the worst corner a convex block gets no better further out, so the
     * optimum gains nothing by the room. That holds of a whole cost and not of its parts, so the copies share one such variable.
     */
    private Formula asMade(Formula.Unknown designed, Formula deviation, boolean high, Place place) {
        String name = designed.name() + " as made " + label;
        Formula.Unknown made = drafting.helper(
                "(" + name + ")",
                designed.unit(),
                template ? subsystem("") : drafting.subsystem(designed.subsystem()),
                place);
        own.add(made);
        Formula lesser = Formula.of(
                Operator.SUM, high ? List.of(designed, deviation) : List.of(made, deviation.times(-1, place)), place);
        drafting.revision.requirements.add(new WrittenModel.Requirement(
                made.subsystem(),
                name,
                lesser,
                high ? made : designed,
                WrittenModel.Sense.AT_MOST,
                designed.unit(),
                Formula.always(),
                place));
        return made;
    }

    /** Its costs, each times a weight. */
    Stream<WrittenModel.Item> costs(double weight) {
        return block.costs.stream()
                .filter(any -> weight > 0)
                .map(cost -> item(
                        cost.source(),
                        of(cost.value()).times(weight, cost.source().place()),
                        of(cost.when())));
    }

    private WrittenModel.Item item(WrittenModel.Item source, Formula formula, Formula when) {
        return new WrittenModel.Item(
                subsystem(source.subsystem()),
                source.path(),
                source.name() + " " + label,
                formula,
                when,
                source.place());
    }

    /** The worst of the costs of some copies of one block. A condition that they all have stays outside, where the translation can use it. */
    static Stream<WrittenModel.Item> worst(List<Copy> copies, boolean maximize) {
        Copy first = copies.get(0);
        if (copies.size() == 1 || first.block.costs.isEmpty()) {
            return first.costs(1);
        }
        WrittenModel.Item source = first.block.costs.get(0).source();
        List<Formula> conditions = copies.stream()
                .flatMap(copy -> copy.costs(1))
                .map(WrittenModel.Item::when)
                .distinct()
                .toList();
        List<Formula> totals = copies.stream()
                .map(copy -> Formula.of(
                        Operator.SUM,
                        copy.costs(1)
                                .map(item -> conditions.size() == 1
                                        ? item.formula()
                                        : Revision.when(item.when(), item.formula(), item.place()))
                                .toList(),
                        source.place()))
                .toList();
        return Stream.of(new WrittenModel.Item(
                first.drafting.subsystem(first.block.subsystem()),
                source.path(),
                source.name(),
                Formula.of(maximize ? Operator.MIN : Operator.MAX, totals, source.place()),
                conditions.size() == 1 ? conditions.get(0) : Formula.always(),
                source.place()));
    }
}
