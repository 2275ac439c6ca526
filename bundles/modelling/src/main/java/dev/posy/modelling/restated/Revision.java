package dev.posy.modelling.restated;

import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A copy of a written model, while it is being changed. */
final class Revision {
    static final Formula ONE = new Formula.Literal(1);

    final List<WrittenModel.Requirement> requirements;

    private final WrittenModel model;
    private final List<Formula.Unknown> variables;
    private final List<Formula.Parameter> parameters;
    private final List<Formula.Shared> shared;
    private List<WrittenModel.Item> items;
    private Measure unit;
    private boolean maximize;
    private boolean signomials;

    Revision(WrittenModel model) {
        this.model = model;
        requirements = new ArrayList<>(model.requirements());
        variables = new ArrayList<>(model.variables());
        parameters = new ArrayList<>(model.parameters());
        shared = new ArrayList<>(model.shared());
        items = model.items();
        unit = model.unit();
        maximize = model.maximize();
        signomials = model.signomials();
    }

    /** A pure number above zero. */
    Formula variable(String name) {
        variables.add(new Formula.Unknown(variables.size(), name, Measure.ONE, "", Place.named(name)));
        return variables.get(variables.size() - 1);
    }

    /** Its value is to be set. */
    Formula parameter(String name, Measure own) {
        Formula.Parameter parameter = new Formula.Parameter(shared.size(), name, ONE, own, Place.named(name));
        shared.add(parameter);
        parameters.add(parameter);
        return parameter;
    }

    void require(String name, Formula small, Formula large, WrittenModel.Sense sense, Measure shown) {
        requirements.add(new WrittenModel.Requirement(
                "", name, small, large, sense, shown, Formula.always(), Place.named(name)));
    }

    Revision aim(List<WrittenModel.Item> parts, Measure total, boolean large) {
        items = parts;
        unit = total;
        maximize = large;
        return this;
    }

    /** The sum of some pure numbers, to be made small. */
    Revision minimize(List<Formula> parts) {
        return aim(parts.stream().map(part -> item("aim", part)).toList(), Measure.ONE, false);
    }

    static WrittenModel.Item item(String name, Formula formula) {
        return new WrittenModel.Item("", "", name, formula, Formula.always(), Place.named(name));
    }

    static Formula apply(Operator operator, Place place, Formula... operands) {
        return Formula.of(operator, List.of(operands), place);
    }

    /** A formula that is zero unless a condition holds. */
    static Formula when(Formula condition, Formula formula, Place place) {
        return condition.isConstant() ? formula : apply(Operator.WHEN, place, condition, formula);
    }

    Revision allowSignomials() {
        signomials = true;
        return this;
    }

    /** Such a model is only solved, so it need not know which of its requirements compare temperatures. */
    WrittenModel finish() {
        return new WrittenModel(
                variables,
                parameters,
                model.unused(),
                shared,
                items,
                unit,
                maximize,
                signomials,
                requirements,
                new BitSet(),
                model.domains(),
                model.starts(),
                model.lets(),
                model.fitted(),
                model.warnings());
    }
}
