package dev.posy.report.json;

import static dev.posy.report.json.JsonLine.object;

import dev.posy.api.Bound;
import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.Structure;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.fit.Fit;
import dev.posy.api.job.Facts;
import dev.posy.api.job.Reused;
import dev.posy.api.job.Searched;
import dev.posy.api.output.OutputFormat.Wish;
import dev.posy.api.output.Status;
import dev.posy.api.outside.CallLog;
import dev.posy.report.answer.Answer;
import dev.posy.report.answer.Quantities;
import dev.posy.report.answer.Section.Medium;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import dev.posy.report.table.VariedParameters;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Results for scripts: one line for each file. */
final class JsonAnswers implements Answer.Writer {
    private final PrintWriter out;
    private final Set<Wish> wishes;

    JsonAnswers(PrintWriter out, Set<Wish> wishes) {
        this.out = out;
        this.wishes = Set.copyOf(wishes);
    }

    @Override
    public void write(Answer answer) {
        result(answer, json -> {});
    }

    @Override
    public Consumer<Sweep.Point> sweep(String file, Model model, List<Sweep.Scenario> scenarios) {
        VariedParameters varied = new VariedParameters(model, scenarios);
        return point -> {
            Consumer<JsonLine> more = json -> {
                json.put("parameters", Quantities.byName(varied.at(point), Quantity::value))
                        .put("nowBinding", point.nowBinding())
                        .put("noLongerBinding", point.noLongerBinding());
                Optional.of(point.scenario().name())
                        .filter(name -> !name.isEmpty())
                        .ifPresent(name -> json.put("scenario", name));
            };
            point.answer()
                    .ifPresentOrElse(
                            answer -> result(Answer.of(file, answer, Status.of(point)), more),
                            () -> error(file, new InputException(point.faults()), more));
        };
    }

    private void result(Answer answer, Consumer<JsonLine> moreFields) {
        Explanation explanation = answer.explanation();
        Status status = answer.status();
        Model model = explanation.model();
        Result result = explanation.result();
        JsonLine.print(out, json -> {
            Outcome outcome = result.outcome();
            json.put("file", answer.title()).put("status", status);
            if (outcome instanceof Outcome.Failed failed && status == Status.FAILED) {
                json.put("message", failed.reason());
            } else if (outcome instanceof Outcome.Stopped stopped && status == Status.STOPPED) {
                json.put(
                        "reason",
                        stopped.reason().name().toLowerCase(Locale.ROOT).replace('_', '-'));
            }
            moreFields.accept(json);
            answer.sections().forEach(section -> section.fields().accept(json));
            method(json, model.program(), result, explanation.warnings());
            facts(json, explanation.facts());
            if (wishes.contains(Wish.CERTIFICATE)) {
                certificate(json, model.program(), outcome);
            }
            if (wishes.contains(Wish.SECTIONS)) {
                json.put(
                        "sections",
                        answer.tables(Medium.WORKBENCH).stream()
                                .map(JsonAnswers::section)
                                .toList());
            }
        });
    }

    /** Figures stay numbers, so that a page can compare them. */
    private static Consumer<JsonLine> section(Table table) {
        Table columns = Table.of(
                "",
                Column.plain("name", "unit", "style"),
                table.columns(),
                column -> List.of(column.name(), column.unit(), column.style()));
        return json -> json.put("title", table.title()).put("columns", columns).put("rows", table.rows());
    }

    private static void facts(JsonLine json, Facts facts) {
        json.put("searches", facts.get(Searched.class).map(searched -> modules(searched.modules())));
        json.put("reused", facts.get(Reused.class).map(reused -> reused.name().toLowerCase(Locale.ROOT)));
        facts.get(CallLog.class)
                .ifPresent(log -> json.put(
                        "calls",
                        object(fields -> fields.put("made", log.made())
                                .put("reused", log.reused())
                                .put("failed", log.failed()))));
    }

    private static List<Consumer<JsonLine>> modules(List<SolverId> ids) {
        return ids.stream()
                .map(id -> object(fields -> fields.put("name", id.name()).put("version", id.version())))
                .toList();
    }

    private static void method(JsonLine json, Program program, Result result, List<Warning> warnings) {
        List<Consumer<JsonLine>> solvers = modules(result.solvers());
        if (!solvers.isEmpty()) {
            json.put("solver", solvers.get(solvers.size() - 1));
        }
        Result.CutCounts cuts = result.cuts();
        json.put("solvers", solvers)
                .put("structure", structure(program, result.structure()))
                .put("rounds", result.rounds())
                .put(
                        "cuts",
                        object(fields -> fields.put("optimality", cuts.optimality())
                                .put("feasibility", cuts.feasibility())
                                .put("reused", cuts.reused())))
                .put("seconds", result.time().toNanos() / 1e9)
                .put(
                        "warnings",
                        warnings.stream()
                                .map(warning -> object(fields -> fields.put("code", warning.code())
                                        .put("message", warning.message())
                                        .put("variables", warning.variables())))
                                .toList());
    }

    private static Consumer<JsonLine> structure(Program program, Structure structure) {
        return json -> json.put("subsystems", structure.subsystems().size())
                .put(
                        "coupling",
                        Arrays.stream(structure.coupling())
                                .mapToObj(program.variables()::get)
                                .toList())
                .put(
                        "budgets",
                        Arrays.stream(structure.budgets())
                                .mapToObj(program.constraints()::get)
                                .toList());
    }

    private static void certificate(JsonLine json, Program program, Outcome outcome) {
        Optional<Weights> proof = outcome instanceof Outcome.Infeasible infeasible
                ? Optional.of(infeasible.ray())
                : outcome.proven().map(Bound::weights);
        proof.map(Weights::toArray)
                .ifPresent(weights -> json.put(
                        "weights",
                        object(fields -> fields.put("objective", Arrays.copyOf(weights, program.costTermCount()))
                                .put(
                                        "constraints",
                                        IntStream.range(0, program.constraints().size())
                                                .mapToObj(k -> Arrays.copyOfRange(
                                                        weights, program.firstTerm(k), program.firstTerm(k + 1)))
                                                .toList()))));
        if (outcome instanceof Outcome.Unbounded unbounded) {
            json.put(
                    "direction",
                    object(fields -> IntStream.range(0, program.variables().size())
                            .forEach(j -> fields.put(
                                    program.variables().get(j),
                                    unbounded.direction().get(j)))));
        }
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
            json.put(
                    "faults",
                    problem.faults().stream()
                            .map(fault -> object(fields ->
                                    place(fields.put("file", fault.file()).put("cause", fault.cause()), fault)))
                            .toList());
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
