package dev.posy.modelling.restated;

import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A copy of a written model, while it is being changed. */
public final class Revision {
    static final Formula ONE = new Formula.Literal(1);

    public final List<WrittenModel.Requirement> requirements;

    private final WrittenModel model;
    private final List<Formula.Unknown> variables;
    private final List<Formula.Parameter> parameters;
    private final List<Formula.Shared> shared;
    private final Map<Integer, Domain> domains;
    private final Map<Integer, Formula> starts;
    private List<WrittenModel.Item> items;
    private Measure unit;
    private boolean maximize;
    private boolean signomials;

    public Revision(WrittenModel model) {
        this.model = model;
        domains = new TreeMap<>(model.domains());
        starts = new TreeMap<>(model.starts());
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

    /** Adds a variable, or replaces the one at its index. */
    public Formula.Unknown put(Formula.Unknown unknown, Domain domain, Optional<Formula> start) {
        if (unknown.index() == variables.size()) {
            variables.add(unknown);
        }
        variables.set(unknown.index(), unknown);
        if (!domain.equals(Domain.POSITIVE)) {
            domains.put(unknown.index(), domain);
        }
        start.ifPresent(value -> starts.put(unknown.index(), value));
        return unknown;
    }

    public int variableCount() {
        return variables.size();
    }

    /** The same formula, to be worked out once however often it is used. */
    public Formula define(Formula formula, Place place) {
        shared.add(new Formula.Definition(shared.size(), "", formula, place));
        return shared.get(shared.size() - 1);
    }

    /** Its value is to be set, and is 1 until then. */
    public Formula.Parameter parameter(String name, Measure own) {
        Formula.Parameter parameter = new Formula.Parameter(shared.size(), name, ONE, own, Place.named(name));
        shared.add(parameter);
        parameters.add(parameter);
        return parameter;
    }

    void require(String name, Formula small, Formula large, WrittenModel.Sense sense, Measure shown) {
        requirements.add(new WrittenModel.Requirement(
                "", name, small, large, sense, shown, Formula.always(), Place.named(name)));
    }

    public Revision aim(List<WrittenModel.Item> parts, Measure total, boolean large) {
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
    public static Formula when(Formula condition, Formula formula, Place place) {
        return condition.isConstant() ? formula : apply(Operator.WHEN, place, condition, formula);
    }

    public Revision allowSignomials() {
        signomials = true;
        return this;
    }

    /** Such a model is only solved, so it need not know which of its requirements compare temperatures. */
    public WrittenModel finish() {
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
                domains,
                starts,
                model.lets(),
                model.fitted(),
                model.variations(),
                model.warnings());
    }
}
