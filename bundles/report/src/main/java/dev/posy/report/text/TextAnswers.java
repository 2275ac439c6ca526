package dev.posy.report.text;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.fit.Column;
import dev.posy.api.fit.Fit;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.program.Reversed;
import dev.posy.api.text.Figures;
import dev.posy.api.text.TextTable;
import dev.posy.api.text.Wording;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Answer;
import dev.posy.report.answer.Findings;
import dev.posy.report.answer.Sentences;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.study.FrontRows;
import dev.posy.report.study.ReviewFindings;
import dev.posy.report.table.LawText;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.SweepRows;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Results for people. */
final class TextAnswers implements Answer.Writer {
    private static final int LEAST_WIDTH = 10;
    private static final int COLUMNS_IN_SWEEP = 3;

    private final PrintWriter out;
    private final boolean rounds;
    private final boolean all;
    private boolean first = true;

    TextAnswers(PrintWriter out, boolean rounds, boolean all) {
        this.out = out;
        this.rounds = rounds;
        this.all = all;
    }

    private static String wayToABound(Program program) {
        if (!program.extras(Factorable.class).isEmpty()) {
            return "this model keeps no cuts, so solve it";
        } else if (!program.extras(Reversed.class).isEmpty()) {
            return "with signomials, use 'solve --global'";
        }
        return program.extras(OutsideUse.class).isEmpty()
                ? "solve the model once with --cuts"
                : "with outside functions, use 'solve --cuts'";
    }

    @Override
    public void bound(String file, Explanation explanation, Status status) {
        Result result = explanation.result();
        if (!(result.outcome() instanceof Outcome.Stopped)) {
            answer(file, explanation, status);
            return;
        }
        Model.Objective objective = explanation.model().objective();
        String cuts = Figures.count(result.cuts().reused(), "stored cut");
        DoubleFunction<String> figure = cost -> Figures.of(explanation.model().asWritten(cost), objective.unit());
        line(file + ": "
                + result.outcome()
                        .proven()
                        .map(bound -> "no design can beat " + figure.apply(bound.value()) + ", by " + cuts)
                        .orElse(cuts + " cannot prove a bound; "
                                + wayToABound(explanation.model().program())));
        printReading(explanation.model());
        explanation
                .cost()
                .ifPresent(
                        cost -> line("The stored design is still feasible, at " + Figures.of(cost, objective.unit())));
        explanation.ownWarnings().forEach(warning -> line(Wording.of(warning)));
        out.flush();
    }

    @Override
    public Consumer<Sweep.Point> write(String file, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns) {
        printReading(model);
        SweepRows rows = new SweepRows(model, scenarios, columns.fewer(COLUMNS_IN_SWEEP)).forReading();
        int names = scenarios.stream()
                .mapToInt(scenario -> scenario.name().length())
                .max()
                .orElse(0);
        List<String> headings = rows.headings();
        Consumer<List<?>> print = cells -> {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < cells.size(); column++) {
                String text = cells.get(column) instanceof Double number
                        ? Figures.of(number)
                        : cells.get(column).toString();
                int width = column == cells.size() - 1
                        ? 0
                        : Math.max(headings.get(column).length(), Math.max(LEAST_WIDTH, column == 0 ? names : 0));
                line.append(" ".repeat(Math.max(0, width - text.length())))
                        .append(text)
                        .append("  ");
            }
            line(line.toString());
            out.flush();
        };
        print.accept(headings);
        return point -> print.accept(rows.row(point));
    }

    /** What must be known before any figure is believed. */
    private void printReading(Model model) {
        DetailedModel details = DetailedModel.of(model);
        details.warnings().forEach(warning -> line(Wording.of(warning)));
        details.overrides().forEach(set -> line("Set: " + Wording.of(set)));
    }

    @Override
    public void write(Answer answer) {
        Explanation explanation = answer.explanation();
        if (!first) {
            line("");
        }
        first = false;
        Model model = explanation.model();
        Result result = explanation.result();
        line(answer.title() + ": " + Status.of(explanation));
        printReading(model);
        Sentences.verdict(explanation).forEach(this::line);
        line(Wording.method(explanation));
        explanation.ownWarnings().forEach(warning -> line(Wording.of(warning)));
        if (rounds) {
            printRounds(model, result.history());
        }
        answer.tables(all ? Medium.TERMINAL_IN_FULL : Medium.TERMINAL).forEach(new TableText(all, this::line)::print);
        out.flush();
    }

    @Override
    public void review(String file, Review review) {
        write(ReviewFindings.of(file, review));
    }

    @Override
    public void write(String file, Front front, SweepColumns columns) {
        write(new FrontRows(front, columns).findings(file, all ? Integer.MAX_VALUE : COLUMNS_IN_SWEEP));
    }

    private void write(Findings findings) {
        line(findings.title() + ": " + findings.status());
        DetailedModel.of(findings.model()).overrides().forEach(set -> line("Set: " + Wording.of(set)));
        findings.sentences().forEach(this::line);
        findings.warnings().forEach(warning -> line(Wording.of(warning)));
        findings.tables(all ? Medium.TERMINAL_IN_FULL : Medium.TERMINAL).forEach(new TableText(all, this::line)::print);
        out.flush();
    }

    private void printRounds(Model model, List<Progress> history) {
        Function<Progress, List<String>> cells = round -> List.of(
                String.valueOf(round.round()),
                round.bound() > 0 ? Figures.of(model.asWritten(round.bound())) : "-",
                Double.isFinite(round.cost()) ? Figures.of(model.asWritten(round.cost())) : "-",
                Figures.gap(round.gap()));
        new TextTable("Rounds: the bound, the best design, and their gap", "rrrr")
                .print(this::line, true, history, cells);
    }

    private void line(String text) {
        out.println(Wording.harmless(text).stripTrailing());
    }

    @Override
    public void fit(String file, Fit fit) {
        line(file + ": " + LawText.headline(fit));
        fit.warnings().forEach(warning -> line(Wording.of(warning)));
        line("");
        LawText.function(fit).lines().forEach(this::line);
        Function<Column, List<String>> range =
                input -> List.of(input.name(), Figures.of(input.least()), "to", Figures.of(input.most()), input.unit());
        new TextTable("The data's range", "lrlrl").print(this::line, true, fit.inputs(), range);
        out.flush();
    }

    /** People read such things on standard error, which is the caller's. */
    @Override
    public void unanswered(String file, Status status, String reason) {}
}
