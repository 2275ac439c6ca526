package dev.posy.commands;

import dev.posy.api.Explanation;
import dev.posy.api.Figures;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.Warning;
import dev.posy.api.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Results for people. */
final class TextPrinter implements Printer {
    private static final int SUMMARY_ROWS = 8;

    private final Console console;
    private final boolean rounds;
    private final boolean all;
    private boolean first = true;

    TextPrinter(Console console, boolean rounds, boolean all) {
        this.console = console;
        this.rounds = rounds;
        this.all = all;
    }

    @Override
    public void result(Path file, Explanation explanation) {
        if (!first) {
            console.line("");
        }
        first = false;
        Model model = explanation.model();
        Result result = explanation.result();
        console.line(file + ": " + Status.of(result.outcome()));
        Wording.verdict(explanation).forEach(console::line);
        console.line(Wording.method(result));
        result.warnings().forEach(warning -> console.line(describe(warning)));
        if (rounds) {
            printRounds(model.objective(), result.history());
        }
        table(
                "Findings",
                "ll",
                List.copyOf(explanation.findings().entrySet()),
                finding -> List.of(finding.getKey(), finding.getValue()));
        table("The conflict", "ll", explanation.conflict(), party -> List.of(party.name(), party.place()));
        table(
                "What runs away: multiply each by t to this power, and let t grow",
                "lr",
                explanation.runaways(),
                runaway -> List.of(runaway.variable(), Figures.brief(runaway.rate())));
        if (!(result.outcome() instanceof Outcome.Unbounded)) {
            result.outcome()
                    .best()
                    .ifPresent(design -> table(
                            "Design",
                            "lrl",
                            model.variables(design),
                            variable -> List.of(variable.name(), Figures.of(variable.value()), variable.unit())));
            printCosts(explanation);
        }
        printCauses(explanation);
    }

    private void printCosts(Explanation explanation) {
        String unit = explanation.model().objective().unit();
        Function<Explanation.Share, List<String>> share =
                part -> List.of(part.name(), Figures.of(part.value(), unit), Figures.percent(part.fraction()));
        List<Explanation.Share> subsystems = explanation.costBySubsystem();
        List<Explanation.Share> items = explanation.costByItem();
        ranking("Cost by subsystem", "lrr", subsystems.size() > 1 ? subsystems : List.of(), share);
        ranking("Cost by item", "lrr", items.size() > subsystems.size() ? items : List.of(), share);
    }

    private void printCauses(Explanation explanation) {
        Model.Objective objective = explanation.model().objective();
        Map<Boolean, List<Explanation.Limit>> limits =
                explanation.limits().stream().collect(Collectors.partitioningBy(Explanation.Limit::binding));
        ranking(
                objective.maximize() ? "What drives the objective" : "What drives the cost",
                "l",
                explanation.drivers(),
                driver -> List.of(Wording.of(driver, objective)));
        ranking(
                "Binding constraints, and what 1% more room is worth",
                "lrl",
                limits.getOrDefault(true, List.of()),
                limit -> List.of(limit.name(), Figures.brief(limit.price()) + "%", limit.place()));
        ranking(
                "Other constraints, and their slack",
                "lrl",
                limits.getOrDefault(false, List.of()),
                limit -> List.of(limit.name(), Figures.percent(limit.slack()), limit.place()));
        ranking(
                "Pulls on the coupling variables, and what 1% their way is worth",
                "llr",
                explanation.pulls().stream()
                        .filter(pull -> pull.strength() != 0)
                        .toList(),
                pull -> List.of(
                        pull.subsystem().isEmpty() ? "shared" : pull.subsystem(),
                        "wants " + (pull.strength() < 0 ? "more " : "less ") + pull.variable(),
                        Figures.brief(Math.abs(pull.strength())) + "%"));
    }

    private void printRounds(Model.Objective objective, List<Progress> history) {
        new TextTable("Rounds: the bound, the best design, and their gap", "rrrr")
                .print(
                        console,
                        true,
                        history,
                        round -> List.of(
                                String.valueOf(round.round()),
                                round.bound() > 0 ? Figures.of(objective.asWritten(round.bound())) : "-",
                                Double.isFinite(round.cost()) ? Figures.of(objective.asWritten(round.cost())) : "-",
                                Figures.gap(round.gap())));
    }

    private <T> void table(String title, String alignment, List<T> items, Function<T, List<String>> cells) {
        new TextTable(title, alignment).print(console, all, items, cells);
    }

    /** Of a list that starts with what matters most, less is needed. */
    private <T> void ranking(String title, String alignment, List<T> items, Function<T, List<String>> cells) {
        new TextTable(title, alignment, SUMMARY_ROWS).print(console, all, items, cells);
    }

    static String describe(Warning warning) {
        return "Warning (" + warning.code() + "): " + warning.message();
    }

    @Override
    public void error(Path file, InputException problem) {
        console.faults(problem);
    }

    @Override
    public Status unanswered(Path file, Status status, String reason) {
        console.error(file + ": " + status + ": " + reason);
        return status;
    }
}
