package dev.posy.report.json;

import dev.posy.api.Bound;
import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.Structure;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.check.Review;
import dev.posy.api.fit.Fit;
import dev.posy.api.job.Facts;
import dev.posy.api.job.Multistarted;
import dev.posy.api.job.Reused;
import dev.posy.api.job.Searched;
import dev.posy.api.output.OutputFormat.Wish;
import dev.posy.api.output.Status;
import dev.posy.api.outside.CallLog;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Answer;
import dev.posy.report.answer.Findings;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.study.FrontRows;
import dev.posy.report.study.ReviewFindings;
import dev.posy.report.table.ChangedPicks;
import dev.posy.report.table.Column;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.SweepRows;
import dev.posy.report.table.Table;
import dev.posy.report.table.VariedParameters;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Results for scripts: one line for each file. */
final class JsonAnswers implements Answer.Writer {
    private static final int COLUMNS_ON_PAGE = 5;

    private final PrintWriter out;
    private final Set<Wish> wishes;
    private final boolean forPage;

    JsonAnswers(PrintWriter out, Set<Wish> wishes, boolean forPage) {
        this.out = out;
        this.wishes = Set.copyOf(wishes);
        this.forPage = forPage;
    }

    @Override
    public void write(Answer answer) {
        result(answer, json -> {});
    }

    @Override
    public Consumer<Sweep.Point> write(String file, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns) {
        VariedParameters varied = new VariedParameters(model, scenarios);
        ChangedPicks picks = new ChangedPicks();
        return point -> {
            Consumer<JsonLine> more = json -> {
                json.put("parameters", Quantities.byName(varied.at(point), Quantities::cellOf))
                        .put("nowBinding", point.nowBinding())
                        .put("noLongerBinding", point.noLongerBinding());
                json.put("nowChosen", point.answer().map(picks::at).filter(changed -> !changed.isEmpty()));
                json.put("gap", point.answer().flatMap(SweepRows::gap));
                json.put("scenario", Optional.of(point.scenario().name()).filter(name -> !name.isEmpty()));
            };
            point.answer()
                    .ifPresentOrElse(
                            answer -> result(Answer.of(file, answer, Status.of(point)), more),
                            () -> error(file, new InputException(point.faults()), more));
        };
    }

    @Override
    public void review(String file, Review review) {
        JsonLine.print(out, json -> write(json, ReviewFindings.of(file, review)));
    }

    /** A script gets a line for each point. A page gets one object, which has those as its points. */
    @Override
    public void write(String file, Front front, SweepColumns columns) {
        BiConsumer<JsonLine, Front.Point> point = (json, own) ->
                write(json, Answer.of(file, own.answer(), Status.of(own.answer())), its -> fieldsOf(its, front, own));
        if (forPage) {
            JsonLine.print(
                    out,
                    json -> write(
                            json.list("points", front.points(), point),
                            new FrontRows(front, columns).findings(file, COLUMNS_ON_PAGE)));
        } else {
            front.points().forEach(own -> JsonLine.print(out, json -> point.accept(json, own)));
        }
    }

    private static void fieldsOf(JsonLine json, Front front, Front.Point point) {
        json.put("against", point.against())
                .put("rate", point.rate())
                .put("joined", point.isJoined())
                .put("gap", SweepRows.gap(point.answer()))
                .put("nowChosen", point.nowChosen())
                .put("nowBinding", point.nowBinding())
                .put("noLongerBinding", point.noLongerBinding())
                .object(
                        "front",
                        its -> its.put("against", front.against().name())
                                .put("maximize", front.against().maximize())
                                .put("unit", front.unit())
                                .put("status", front.status())
                                .put("provenWithin", front.provenWithin())
                                .list("warnings", front.warnings(), JsonAnswers::warning));
    }

    private void write(JsonLine json, Findings findings) {
        findings.fields(json);
        json.list("warnings", findings.warnings(), JsonAnswers::warning);
        if (forPage) {
            json.list("sections", findings.tables(Medium.WORKBENCH), JsonAnswers::section);
        }
    }

    private void result(Answer answer, Consumer<JsonLine> moreFields) {
        JsonLine.print(out, json -> write(json, answer, moreFields));
    }

    private void write(JsonLine json, Answer answer, Consumer<JsonLine> moreFields) {
        Explanation explanation = answer.explanation();
        Status status = answer.status();
        Program program = explanation.model().program();
        Outcome outcome = explanation.result().outcome();
        json.put("file", answer.title()).put("status", status);
        if (outcome instanceof Outcome.Failed failed && status == Status.FAILED) {
            json.put("message", failed.reason());
        } else if (outcome instanceof Outcome.Stopped stopped && status == Status.STOPPED) {
            json.put("reason", word(stopped.reason()));
        }
        moreFields.accept(json);
        answer.sections().forEach(section -> section.fields().accept(json));
        method(json, program, explanation.result(), explanation.warnings());
        facts(json, explanation.facts());
        if (wishes.contains(Wish.CERTIFICATE)) {
            certificate(json, program, outcome);
        }
        if (forPage) {
            json.list("sections", answer.tables(Medium.WORKBENCH), JsonAnswers::section);
        }
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Figures stay numbers, so that a page can compare them. */
    private static void section(JsonLine json, Table table) {
        json.put("title", table.title())
                .list("columns", table.columns(), JsonAnswers::column)
                .put("rows", table.rows());
    }

    private static void column(JsonLine json, Column column) {
        json.put("name", column.name()).put("unit", column.unit()).put("style", column.style());
    }

    private static void facts(JsonLine json, Facts facts) {
        facts.get(Searched.class).ifPresent(searched -> json.list("searches", searched.modules(), JsonAnswers::module));
        facts.get(Multistarted.class)
                .ifPresent(made -> json.put("starts", made.starts()).put("optima", made.optima()));
        json.put("reused", facts.get(Reused.class).map(JsonAnswers::word));
        facts.get(CallLog.class).ifPresent(log -> json.object("calls", its -> calls(its, log)));
    }

    private static void calls(JsonLine json, CallLog log) {
        json.put("made", log.made()).put("reused", log.reused()).put("failed", log.failed());
    }

    private static void module(JsonLine json, SolverId id) {
        json.put("name", id.name()).put("version", id.version());
    }

    private static void method(JsonLine json, Program program, Result result, List<Warning> warnings) {
        List<SolverId> solvers = result.solvers();
        if (!solvers.isEmpty()) {
            json.object("solver", its -> module(its, solvers.get(solvers.size() - 1)));
        }
        Result.CutCounts cuts = result.cuts();
        json.list("solvers", solvers, JsonAnswers::module)
                .object("structure", its -> structure(its, program, result.structure()))
                .put("rounds", result.rounds())
                .object(
                        "cuts",
                        its -> its.put("optimality", cuts.optimality())
                                .put("feasibility", cuts.feasibility())
                                .put("reused", cuts.reused()))
                .put("seconds", result.time().toNanos() / 1e9)
                .list("warnings", warnings, (its, one) -> warning(its, one).put("variables", one.variables()));
    }

    static JsonLine warning(JsonLine json, Warning warning) {
        return json.put("code", warning.code()).put("message", warning.message());
    }

    private static void structure(JsonLine json, Program program, Structure structure) {
        json.put("subsystems", structure.subsystems().size())
                .put("coupling", named(structure.coupling(), program.variables()))
                .put("budgets", named(structure.budgets(), program.constraints()));
    }

    private static List<String> named(int[] indices, List<String> names) {
        return Arrays.stream(indices).mapToObj(names::get).toList();
    }

    private static void certificate(JsonLine json, Program program, Outcome outcome) {
        Optional<Weights> proof = outcome instanceof Outcome.Infeasible infeasible
                ? Optional.of(infeasible.ray())
                : outcome.proven().map(Bound::weights);
        proof.ifPresent(weights -> json.object("weights", its -> weights(its, program, weights.toArray())));
        if (outcome instanceof Outcome.Unbounded unbounded) {
            List<String> names = program.variables();
            List<Double> rates = unbounded.direction();
            json.object(
                    "direction",
                    its -> IntStream.range(0, names.size()).forEach(j -> its.put(names.get(j), rates.get(j))));
        }
    }

    private static void weights(JsonLine json, Program program, double[] weights) {
        List<double[]> constraints = IntStream.range(0, program.constraints().size())
                .mapToObj(k -> Arrays.copyOfRange(weights, program.firstTerm(k), program.firstTerm(k + 1)))
                .toList();
        json.put("objective", Arrays.copyOf(weights, program.costTermCount())).put("constraints", constraints);
    }

    @Override
    public void refusal(String file, List<Fault> faults) {
        error(file, new InputException(faults), json -> {});
    }

    private void error(String file, InputException problem, Consumer<JsonLine> moreFields) {
        Fault first = problem.faults().get(0);
        JsonLine.print(out, json -> {
            json.put("file", file).put("status", Status.ERROR).put("message", problem.getMessage());
            place(json, first);
            moreFields.accept(json);
            json.list(
                    "faults",
                    problem.faults(),
                    (its, fault) -> place(its.put("file", fault.file()).put("cause", fault.cause()), fault));
        });
    }

    private static void place(JsonLine json, Fault fault) {
        if (fault.line() > 0) {
            json.put("line", fault.line());
        }
        if (fault.column() > 0) {
            json.put("column", fault.column());
        }
    }

    @Override
    public void fit(String file, Fit fit) {
        JsonLine.print(out, json -> JsonFit.write(json, file, fit));
    }

    @Override
    public void unanswered(String file, Status status, String reason) {
        JsonLine.print(out, json -> json.put("file", file).put("status", status).put("message", reason));
    }
}
