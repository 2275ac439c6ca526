package dev.posy.modelling.robust;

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
import dev.posy.api.model.Check;
import dev.posy.api.model.Comparison;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.ForwardingModel;
import dev.posy.api.model.Pick;
import dev.posy.api.text.Figures;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.counterpart.Counterpart;
import dev.posy.modelling.judge.FittedLaws;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.written.Variation;
import dev.posy.modelling.written.WrittenModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model of an answer under uncertainty. Its program is a master's, and what it says of a design is that design's {@link Appraisal}. Setting
 * a value in it gives the uncertain model again.
 */
public final class RobustModel extends ForwardingModel {
    private final Problem problem;
    private final Counterpart stated;
    private final DetailedModel master;
    private final Function<Design, Appraisal> appraiser;

    private record Judged(Design design, Appraisal appraisal, List<Check> checks) {}

    /** An answer asks many questions of one design. */
    private volatile @Nullable Judged last;

    RobustModel(Model uncertain, Problem problem, Counterpart stated, Function<Design, Appraisal> appraiser) {
        super(uncertain);
        this.problem = problem;
        this.stated = stated;
        this.appraiser = appraiser;
        master = stated.model();
    }

    private Judged judged(Design design) {
        Judged known = last;
        if (known == null || !known.design.equals(design)) {
            Appraisal appraisal = appraiser.apply(design);
            known = new Judged(design, appraisal, checks(appraisal));
            last = known;
        }
        return known;
    }

    /** Each requirement is listed once, and its price is that of all its copies. */
    private List<Check> checks(Appraisal appraisal) {
        List<WrittenModel.Requirement> requirements = problem.written.requirements();
        List<IntStream.Builder> constraints =
                Stream.generate(IntStream::builder).limit(requirements.size()).toList();
        IntStream.range(0, problem.certain.size())
                .forEach(c -> stated.constraintsOf(c).forEach(constraints.get(problem.certain.get(c))));
        for (Counterpart.Instance instance : stated.instances) {
            for (int limit = 0; limit < instance.block.limits.size(); limit++) {
                instance.constraintsOf(limit)
                        .forEach(
                                constraints.get(instance.block.limits.get(limit).position()));
            }
        }
        Stream<Check> inputs = stated.priced.inputLimits().entrySet().stream()
                .filter(limit ->
                        appraisal.reference.verdict.holds(limit.getValue().when()))
                .map(limit -> appraisal.reference.verdict.check(limit.getValue(), List.of(limit.getKey())));
        return Stream.concat(
                        inputs,
                        IntStream.range(0, requirements.size())
                                .filter(r -> appraisal
                                        .worstFor(r)
                                        .verdict
                                        .holds(requirements.get(r).when()))
                                .mapToObj(r -> appraisal
                                        .worstFor(r)
                                        .verdict
                                        .check(
                                                requirements.get(r),
                                                constraints
                                                        .get(r)
                                                        .build()
                                                        .distinct()
                                                        .boxed()
                                                        .toList())))
                .toList();
    }

    /** The design as the judge has it. */
    public Point pointOf(Design design) {
        return judged(design).appraisal.reference.point;
    }

    @Override
    protected Model around(Model changed) {
        return changed;
    }

    @Override
    public Model without(Pick pick, Design design) {
        return adapt(UncertainModel.class)
                .orElseThrow()
                .without(pick.name(), judged(design).appraisal.reference.choices.valueOf(pick));
    }

    @Override
    public Program program() {
        return master.program();
    }

    @Override
    public String placeOf(int constraint) {
        return master.placeOf(constraint);
    }

    @Override
    public boolean isHelper(int constraint) {
        return master.isHelper(constraint);
    }

    @Override
    public List<Comparison> comparisons(Design design) {
        return master.comparisons(design);
    }

    @Override
    public List<Warning> warnings() {
        return Stream.concat(super.warnings().stream(), stated.priced.warnings().stream())
                .distinct()
                .toList();
    }

    @Override
    public Optional<Fault> refusal(Outcome outcome) {
        return master.refusal(outcome);
    }

    @Override
    public List<Integer> narrowed() {
        return master.narrowed();
    }

    @Override
    public Map<String, String> findings(Outcome outcome) {
        return stated.priced.findings(outcome);
    }

    @Override
    public Map<String, Double> influence(Weights weights, Design design) {
        return ofTheAuthor(master.influence(weights, design));
    }

    @Override
    public Map<String, Double> sensitivities(Outcome.Optimal optimum) {
        return ofTheAuthor(master.sensitivities(optimum));
    }

    /** A value that every case replaces, or that only lies between its ends, has no say. A zero would hide that the parameter may have much. */
    private Map<String, Double> ofTheAuthor(Map<String, Double> all) {
        Map<String, Double> own = new LinkedHashMap<>(all);
        IntStream.range(0, problem.written.variations().size())
                .mapToObj(Problem::scaleOf)
                .forEach(own::remove);
        Stream.concat(
                        problem.cases.columns.stream(),
                        problem.written.variations().stream()
                                .filter(range -> range.values().size() == 2)
                                .map(Variation::name))
                .filter(name -> Math.abs(own.getOrDefault(name, 1.0)) < 1e-7)
                .forEach(own::remove);
        return own;
    }

    @Override
    public Map<String, String> uncertainties(Outcome.Optimal optimum) {
        return problem.written.fitted().isEmpty()
                ? Map.of()
                : new FittedLaws(problem.written).errors(sensitivities(optimum));
    }

    @Override
    public Optional<Assessment> assess(Design design) {
        return Optional.of(judged(design).appraisal);
    }

    @Override
    public List<Check> checks(Design design) {
        return judged(design).checks;
    }

    @Override
    public Optional<String> objection(Design design) {
        return judged(design).appraisal.objection();
    }

    /** The cost is worked out apart from the master, whose bound must not be past it. */
    @Override
    public Optional<String> contradiction(Design design, Bound bound) {
        double least = asWritten(bound.value());
        double size = costs(design).stream()
                .mapToDouble(item -> Math.abs(item.value()))
                .sum();
        return (objective().maximize() ? cost(design) - least : least - cost(design)) > 100 * Design.TOLERANCE * size
                ? Optional.of("as written, the design that was found gives " + Figures.of(cost(design))
                        + ", which is past the bound of " + Figures.of(least))
                : Optional.empty();
    }

    @Override
    public double cost(Design design) {
        return judged(design).appraisal.cost();
    }

    @Override
    public List<CostItem> costs(Design design) {
        return judged(design).appraisal.costs();
    }

    @Override
    public List<Quantity> variables(Design design) {
        return judged(design).appraisal.variables();
    }

    @Override
    public List<Quantity> values(Design design) {
        return judged(design).appraisal.values();
    }

    @Override
    public List<Pick> picks(Design design) {
        return judged(design).appraisal.picks();
    }

    @Override
    public List<Warning> warningsAt(Design design) {
        return judged(design).appraisal.warnings();
    }
}
