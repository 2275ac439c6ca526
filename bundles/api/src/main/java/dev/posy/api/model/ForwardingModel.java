package dev.posy.api.model;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.check.Assessment;
import dev.posy.api.fit.Fit;
import dev.posy.api.program.Objective;
import dev.posy.api.uncertainty.Uncertainty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Passes every question on to another model. Extend it to add to what a built model says. */
@ConsumerType
public abstract class ForwardingModel implements DetailedModel {
    private final Model model;
    private final DetailedModel details;

    protected ForwardingModel(Model model) {
        this.model = model;
        details = model instanceof DetailedModel detailed
                ? detailed
                : new DetailedModel() {
                    @Override
                    public Program program() {
                        return model.program();
                    }

                    @Override
                    public List<Quantity> parameters() {
                        return model.parameters();
                    }

                    @Override
                    public Objective objective() {
                        return model.objective();
                    }

                    @Override
                    public String placeOf(int constraint) {
                        return ForwardingModel.this.placeOf(constraint);
                    }

                    @Override
                    public boolean isHelper(int constraint) {
                        return ForwardingModel.this.isHelper(constraint);
                    }
                };
    }

    /** The same wrapper around the model at other values. */
    protected abstract Model around(Model changed);

    @Override
    public final Model with(List<Quantity> values) {
        return values.isEmpty() ? this : around(model.with(values));
    }

    @Override
    public Program program() {
        return model.program();
    }

    @Override
    public Objective objective() {
        return model.objective();
    }

    @Override
    public List<Quantity> parameters() {
        return model.parameters();
    }

    @Override
    public List<Quantity> variables(Design design) {
        return model.variables(design);
    }

    @Override
    public List<CostItem> costs(Design design) {
        return model.costs(design);
    }

    @Override
    public Map<String, Double> sensitivities(Outcome.Optimal optimum) {
        return model.sensitivities(optimum);
    }

    @Override
    public Map<String, Double> influence(Weights weights, Design design) {
        return model.influence(weights, design);
    }

    @Override
    public Map<String, String> findings(Outcome outcome) {
        return model.findings(outcome);
    }

    @Override
    public String placeOf(int constraint) {
        return model.placeOf(constraint);
    }

    @Override
    public boolean isHelper(int constraint) {
        return model.isHelper(constraint);
    }

    @Override
    public List<Warning> warnings() {
        return details.warnings();
    }

    @Override
    public List<Warning> warningsAt(Design design) {
        return details.warningsAt(design);
    }

    @Override
    public Optional<String> objection(Design design) {
        return details.objection(design);
    }

    @Override
    public Optional<String> contradiction(Design design, Bound bound) {
        return details.contradiction(design, bound);
    }

    @Override
    public Optional<Fault> refusal(Outcome outcome) {
        return details.refusal(outcome);
    }

    @Override
    public List<Integer> narrowed() {
        return details.narrowed();
    }

    @Override
    public List<Pick> picks(Design design) {
        return details.picks(design);
    }

    @Override
    public Model without(Pick pick, Design design) {
        return around(details.without(pick, design));
    }

    @Override
    public Map<String, List<String>> options() {
        return details.options();
    }

    @Override
    public double cost(Design design) {
        return details.cost(design);
    }

    @Override
    public List<Check> checks(Design design) {
        return details.checks(design);
    }

    @Override
    public Map<String, String> uncertainties(Outcome.Optimal optimum) {
        return details.uncertainties(optimum);
    }

    @Override
    public List<Quantity> values(Design design) {
        return details.values(design);
    }

    @Override
    public List<Comparison> comparisons(Design design) {
        return details.comparisons(design);
    }

    @Override
    public List<Quantity> overrides() {
        return details.overrides();
    }

    @Override
    public boolean isDerived(String parameter) {
        return details.isDerived(parameter);
    }

    @Override
    public Quantity convert(Quantity setting, String unit) {
        return details.convert(setting, unit);
    }

    @Override
    public List<Quantity> start() {
        return details.start();
    }

    @Override
    public String text() {
        return details.text();
    }

    @Override
    public Optional<Assessment> assess(Design design) {
        return details.assess(design);
    }

    @Override
    public Optional<Uncertainty> uncertainty() {
        return details.uncertainty().map(inner -> new WrappedUncertainty(inner, this::around));
    }

    @Override
    public Map<String, Fit> fits() {
        return details.fits();
    }

    @Override
    public <T> Optional<T> adapt(Class<T> type) {
        return DetailedModel.super.adapt(type).or(() -> details.adapt(type));
    }
}
