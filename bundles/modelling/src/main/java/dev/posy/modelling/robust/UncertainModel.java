package dev.posy.modelling.robust;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Result;
import dev.posy.api.Warning;
import dev.posy.api.job.Facts;
import dev.posy.api.job.Refused;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.ForwardingModel;
import dev.posy.api.model.Unsolvable;
import dev.posy.api.uncertainty.Stages;
import dev.posy.api.uncertainty.Uncertainty;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.counterpart.Counterpart;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.problem.IdleSettings;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.problem.Refusals;
import dev.posy.modelling.recourse.Recourse;
import dev.posy.modelling.varying.CaseRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A built model that has ranges, distributions or cases. All that it passes on is the nominal model's. */
public final class UncertainModel extends ForwardingModel implements Uncertainty {
    private final PricedModel nominal;
    private final CaseRows cases;

    /** Those of the table of cases. */
    private final List<Warning> notes;

    private UncertainModel(PricedModel nominal, CaseRows cases, List<Warning> notes) {
        super(nominal);
        this.nominal = nominal;
        this.cases = cases;
        this.notes = notes;
    }

    /**
     * Reads and translates a draft as it stands. That gives a plain model if all of it is certain.
     *
     * @throws InputException if units do not match or the model is no program, with each place at fault
     */
    public static Model of(Draft draft) {
        try {
            return of(draft, PricedModel.of(draft));
        } catch (Unsolvable unsolvable) {
            throw new Unsolvable(
                    unsolvable.faults(),
                    () -> of(draft, (PricedModel) Unsolvable.orAsWritten(() -> {
                        throw unsolvable;
                    })));
        }
    }

    /** Setting a value may give a model another shape, which has ranges though this one has none. */
    private static Model of(Draft draft, PricedModel nominal) {
        List<Warning> notes = new ArrayList<>();
        CaseRows cases = draft.cases
                .map(source -> CaseRows.of(
                        source.reader().apply(nominal, notes::add),
                        nominal,
                        nominal.subject().written(),
                        source.place()))
                .orElse(CaseRows.NONE);
        UncertainModel model = new UncertainModel(nominal, cases, List.copyOf(notes));
        return model.isCertain() && draft.redraft == null ? nominal : model;
    }

    private boolean isCertain() {
        return cases.size() == 0 && nominal.subject().written().variations().isEmpty();
    }

    /** The one behind a model, unless that is certain or has been made nominal. */
    public static Optional<UncertainModel> behind(Model model) {
        return DetailedModel.of(model).adapt(UncertainModel.class).filter(own -> !own.isCertain());
    }

    /** Another reading of the nominal model, with the same cases. */
    @Override
    public Model around(Model changed) {
        return new UncertainModel((PricedModel) changed, cases, notes);
    }

    Model without(String variable, double value) {
        return around(nominal.without(variable, value));
    }

    @Override
    public Optional<Uncertainty> uncertainty() {
        return isCertain() ? Optional.empty() : Optional.of(this);
    }

    @Override
    public List<Warning> warnings() {
        return Stream.of(super.warnings(), notes, IdleSettings.of(nominal.subject(), cases))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Optional<String> objection(Design design) {
        return isCertain()
                ? super.objection(design)
                : Optional.of(
                        "this design is for the nominal values alone, and the model has ranges or cases; solve it with ModelSolve");
    }

    @Override
    public Model nominal() {
        return nominal;
    }

    /** The indices of its adjustable variables. */
    public Set<Integer> adjustable() {
        return nominal.subject().draft().variables.stream()
                .filter(variable -> variable.adjustable)
                .map(variable -> variable.unknown.index())
                .collect(Collectors.toSet());
    }

    private Problem problem() {
        return new Problem(nominal, cases, adjustable());
    }

    @Override
    public Model whole() {
        Problem problem = problem();
        Refusals.ofSolve(problem);
        if (!problem.written.variations().isEmpty()) {
            throw problem.variation(0)
                    .place()
                    .fault("no one program states the range or the distribution of '"
                            + problem.variation(0).name()
                            + "', so only solve, sweep and check take it; add --nominal to leave it out");
        }
        Counterpart stated = new Master(problem).withEveryCase().state();
        return new RobustModel(this, problem, stated, design -> {
            Recourse recourse = new Recourse(problem, stated.pointOf(design), Metered.NO_SOLVES, 1);
            recourse.learn(stated, design);
            return new Appraisal(new Examination(recourse), List.of());
        });
    }

    @Override
    public Explanation solve(Explanation nominalAnswer, Stages stages, Options options) {
        try {
            Problem problem = problem();
            Refusals.ofSolve(problem);
            return new RobustSolve(this, problem, nominalAnswer, stages, options).run();
        } catch (InputException refused) {
            Result plain = nominalAnswer.result();
            Outcome failed = new Outcome.Failed(refused.faults().get(0).toString());
            return new Explanation(
                            this,
                            new Result(
                                    failed,
                                    plain.solvers(),
                                    plain.structure(),
                                    List.of(),
                                    plain.cuts(),
                                    plain.time(),
                                    List.of(),
                                    Optional.empty(),
                                    List.of()),
                            List.of())
                    .with(Facts.NONE.with(new Refused(refused.faults().get(0))));
        }
    }

    /**
     * Puts a design to the test. Its adjustable variables may have any values.
     *
     * @throws InputException if something varies that cannot
     */
    public Trial test(Point design, Stages stages, Options options) {
        return new Trial(problem(), design, stages, options);
    }
}
