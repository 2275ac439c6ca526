package dev.posy.modelling.restated;

import dev.posy.modelling.judge.Arithmetic;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** What is left to decide in a model that was read with some variables held. Requirements go by their positions in the whole. */
public final class Remainder {
    /** No constraint is stretched further, so that a relaxation has limits to go by. */
    private static final double MOST_OVERLOAD = 1e6;

    private final WrittenModel model;
    private final Set<String> held;
    private final BitSet openShared = new BitSet();
    private final Arithmetic constants;
    private final Revision revision;

    /** {@code settings} are those of the parameters. */
    public Remainder(WrittenModel model, Set<String> held, Map<String, Double> settings) {
        this.model = model;
        this.held = held;
        constants = Arithmetic.ofConstants(settings);
        for (Formula.Shared shared : model.shared()) {
            openShared.set(shared.number, shared instanceof Formula.Outside || areOpen(shared.operands()));
            if (shared.isConstant()) {
                constants.settle(shared);
            }
        }
        revision = new Revision(model);
        revision.requirements.clear();
    }

    /** The name of the variable by which {@link #leastTotalOverload} stretches a requirement. */
    public static String overloadOf(int requirement) {
        return "(overload " + requirement + ")";
    }

    /** Whether a solve can still change a formula, or is needed to know its value. */
    private boolean isOpen(Formula formula) {
        if (formula instanceof Formula.Shared shared) {
            return openShared.get(shared.number);
        } else if (formula instanceof Formula.Unknown unknown) {
            return !held.contains(unknown.name());
        }
        return !formula.isConstant()
                && (areOpen(formula.operands()) || (formula instanceof Formula.Row row && isOpen(row.body())));
    }

    private boolean areOpen(List<Formula> formulas) {
        return formulas.stream().anyMatch(this::isOpen);
    }

    /** For the least cost, with some requirements stretched by a factor each. */
    public WrittenModel cheapest(Map<Integer, Double> overloads) {
        requireEach(true, r -> Optional.ofNullable(overloads.get(r)).map(Formula.Literal::new));
        List<WrittenModel.Item> items = model.items().stream()
                .filter(item -> areOpen(List.of(item.formula(), item.when())))
                .toList();
        return (items.isEmpty()
                        ? revision.minimize(List.of(Revision.ONE))
                        : revision.aim(items, model.unit(), model.maximize()))
                .finish();
    }

    /** With each inequality tightened by a share, and no aim of its own. */
    public WrittenModel withRoom(double share) {
        requireEach(false, r -> Optional.of(new Formula.Literal(1 - share)));
        return revision.finish();
    }

    /** For the least factor by which all requirements are stretched, with or without the equalities. */
    public WrittenModel leastWorstOverload(boolean equalities) {
        Formula worst = overload("(overload)", MOST_OVERLOAD);
        requireEach(equalities, r -> Optional.of(worst));
        return revision.minimize(List.of(worst)).finish();
    }

    /** For the least sum of such factors, one for each requirement, so that what need not be overloaded is not. */
    public WrittenModel leastTotalOverload(boolean equalities, double worst) {
        List<Formula> overloads = new ArrayList<>();
        requireEach(equalities, r -> {
            overloads.add(overload(overloadOf(r), worst));
            return Optional.of(overloads.get(overloads.size() - 1));
        });
        return revision.minimize(overloads).finish();
    }

    private Formula overload(String name, double most) {
        Formula factor = revision.variable(name);
        revision.require(name + ".min", Revision.ONE, factor, WrittenModel.Sense.LOWER_LIMIT, Measure.ONE);
        revision.require(name + ".max", factor, new Formula.Literal(most), WrittenModel.Sense.AT_MOST, Measure.ONE);
        return factor;
    }

    /** One that is no longer open is left to the judge. A held variable stands in no formula, so it is pinned. */
    private void requireEach(boolean equalities, IntFunction<Optional<Formula>> factors) {
        for (int r = 0; r < model.requirements().size(); r++) {
            WrittenModel.Requirement own = model.requirements().get(r);
            if (areOpen(List.of(own.small(), own.large(), own.when()))) {
                boolean elastic = (equalities || !own.isEquality()) && hasRatio(own);
                (elastic ? factors.apply(r) : Optional.<Formula>empty())
                        .ifPresentOrElse(factor -> stretch(own, factor), () -> revision.requirements.add(own));
            }
        }
        model.variables().stream()
                .filter(unknown -> held.contains(unknown.name())
                        && !model.domainOf(unknown.index()).isTabular())
                .forEach(unknown -> revision.require(
                        unknown.name(),
                        unknown,
                        new Formula.Literal(unknown.unit().factor()),
                        WrittenModel.Sense.EQUAL,
                        unknown.unit()));
    }

    /** A factor does not loosen a limit of zero or less. */
    private boolean hasRatio(WrittenModel.Requirement own) {
        return Stream.of(own.small(), own.large()).allMatch(side -> !side.isConstant() || constants.isPositive(side));
    }

    private void stretch(WrittenModel.Requirement own, Formula factor) {
        revision.requirements.add(
                own.atMost(own.small(), Revision.apply(Operator.PRODUCT, own.place(), factor, own.large())));
        if (own.isEquality()) {
            revision.requirements.add(
                    own.atMost(own.large(), Revision.apply(Operator.PRODUCT, own.place(), factor, own.small())));
        }
    }
}
