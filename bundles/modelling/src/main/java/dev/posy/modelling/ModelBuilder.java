package dev.posy.modelling;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.api.fit.Fit;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.judge.FittedLaws;
import dev.posy.modelling.reading.Constants;
import dev.posy.modelling.robust.UncertainModel;
import dev.posy.modelling.study.ScenarioTable;
import dev.posy.modelling.table.TableFile;
import dev.posy.modelling.written.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Builds one {@link Model}, on one thread.
 *
 * <pre>{@code
 * ModelBuilder model = new ModelBuilder("pipe");
 * Expression price = model.parameter("price", 60, "USD/m^2");
 * Unknown bore = model.variable("bore", "mm").to(400);
 * model.cost("pipe", price.times(bore).times(Expression.of(2, "km")));
 * model.require("flow", bore.pow(2).atLeast(Expression.of(0.3, "ft^2")));
 * Model built = model.build();
 * }</pre>
 */
public final class ModelBuilder extends Scope {
    private final Constants constants;

    public ModelBuilder(String modelName) {
        this(modelName, Settings.NONE);
    }

    private ModelBuilder(String modelName, Settings settings) {
        super(new Draft(modelName));
        constants = new Constants(draft, settings.numbers());
        draft.texts.putAll(settings.texts());
    }

    /**
     * Builds a model whose shape depends on its parameters, through {@link #count}, {@link #compare} or {@link #valueOf}.
     * When {@link Model#with} changes one of those, the recipe is run again on a new builder, on the caller's thread.
     *
     * @throws InputException as {@link #build} does
     */
    public static Model fromRecipe(String modelName, Consumer<ModelBuilder> recipe) {
        return UncertainModel.of(drafted(modelName, recipe, Settings.NONE));
    }

    private static Draft drafted(String modelName, Consumer<ModelBuilder> recipe, Settings settings) {
        ModelBuilder builder = new ModelBuilder(modelName, settings);
        recipe.accept(builder);
        Draft draft = builder.finished();
        draft.redraft = draft.shaping.isEmpty() ? null : others -> drafted(modelName, recipe, others);
        return draft;
    }

    /**
     * The whole number that a formula with no variables comes to. The parameters in it get no sensitivity.
     *
     * @throws InputException if it is anything else
     */
    public int count(Expression formula) {
        return constants.count(formula.node);
    }

    /**
     * What a formula with no variables comes to, in SI units and to twelve digits.
     *
     * @throws InputException if it has variables, or units that do not match
     */
    public double valueOf(Expression formula) {
        return constants.valueOf(formula.node);
    }

    /** Negative, zero or positive as the first of two such formulas is the smaller, equal or the larger. Their units must match. */
    public int compare(Expression left, Expression right) {
        return constants.compare(left.node, right.node);
    }

    /** Sets the whole objective, in place of cost items. */
    public ModelBuilder minimize(Expression objective) {
        addItem("objective", objective.node, null, true);
        return this;
    }

    /** Sets the whole objective, in place of cost items. Its reciprocal must be a valid cost. */
    public ModelBuilder maximize(Expression objective) {
        addItem("objective", objective.node, null, true);
        draft.maximize = true;
        return this;
    }

    /** Has every constraint hold in each of these cases, and no longer at the parameters' own values. */
    public ModelBuilder cases(List<Case> cases) {
        List<Case> kept = List.copyOf(cases);
        return cases(new Draft.CaseSource((model, warnings) -> kept, Place.named(draft.name)));
    }

    /**
     * The same, from a table with a row for each case and a column for each parameter that differs. A column {@code weight} has their
     * shares. The model passes the table's warnings on.
     *
     * @param place where the table was asked for
     */
    public ModelBuilder cases(TableFile table, Place place) {
        return cases(new Draft.CaseSource(
                (model, warnings) -> {
                    List<Case> cases = ScenarioTable.cases(table, model, place);
                    table.warnings().forEach(warnings);
                    return cases;
                },
                place));
    }

    private ModelBuilder cases(Draft.CaseSource source) {
        requireOpen();
        if (draft.cases.isPresent()) {
            throw source.place()
                    .fault("a model has one table of cases, and there is one at "
                            + draft.cases.get().place());
        }
        draft.cases = Optional.of(source);
        return this;
    }

    /** Says by which cost designs are compared. By default that is the mean if there are cases or distributions, and else the worst. */
    public ModelBuilder designFor(Criterion criterion) {
        requireOpen();
        draft.criterion = Optional.of(criterion);
        return this;
    }

    /** Lets the model have negative terms, sums on the large side and in equalities, and quotients of sums. An optimum may then be only local. */
    public ModelBuilder allowSignomials() {
        requireOpen();
        draft.signomials = true;
        return this;
    }

    /**
     * Declares a fitted law, and the parameter NAME.factor, which is 1 and scales it.
     *
     * @param inputs the unit of each of the fit's inputs
     */
    public Fitted fitted(String functionName, Fit fit, List<Unit> inputs, Unit unit) {
        fit.warnings().forEach(this::warn);
        return new Fitted(
                functionName,
                fit,
                inputs,
                parameter(FittedLaws.factorOf(functionName), 1, "").times(Expression.of(1, unit)));
    }

    /** Lets {@link Model#with} read a unit of the author's own. */
    public ModelBuilder unit(Unit own) {
        requireOpen();
        draft.ownUnits.add(own.measure);
        return this;
    }

    /** Tells whoever reads an answer of a doubt in the input, or of something in it that was passed over. */
    public ModelBuilder warn(Warning warning) {
        requireOpen();
        draft.warnings.add(warning);
        return this;
    }

    /** Keeps the model as its author wrote it, for the report. */
    public ModelBuilder text(String written) {
        requireOpen();
        draft.text = written;
        return this;
    }

    /**
     * Translates the model into a program. The builder cannot be used afterwards.
     *
     * @throws InputException if units do not match or the model is no geometric program, with each place at fault
     */
    public Model build() {
        return UncertainModel.of(finished());
    }

    private Draft finished() {
        constants.finish();
        draft.texts.keySet().retainAll(draft.shaping);
        draft.built = true;
        return draft;
    }
}
