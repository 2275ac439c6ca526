package dev.posy.commands;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import java.nio.file.Path;
import java.util.List;

/** Results for spreadsheets: one row for each figure, so that a filter or a pivot table can take them apart. */
final class CsvPrinter implements Printer {
    private final Console console;

    CsvPrinter(Console console) {
        this.console = console;
        CsvLine.print(console, List.of("file", "kind", "subsystem", "name", "value", "unit"));
    }

    @Override
    public void result(Path file, Explanation explanation) {
        Model model = explanation.model();
        Outcome outcome = explanation.result().outcome();
        Model.Objective objective = model.objective();
        row(file, "status", "", Status.of(outcome).toString(), "", "");
        outcome.best()
                .ifPresent(
                        design -> row(file, "objective", "", "", objective.asWritten(design.cost()), objective.unit()));
        outcome.proven()
                .ifPresent(bound -> row(file, "bound", "", "", objective.asWritten(bound.value()), objective.unit()));
        outcome.best()
                .map(model::variables)
                .orElse(List.of())
                .forEach(variable -> row(file, "variable", "", variable.name(), variable.value(), variable.unit()));
        explanation
                .costByItem()
                .forEach(item -> row(file, "cost", item.subsystem(), item.item(), item.value(), objective.unit()));
        explanation
                .drivers()
                .forEach(driver -> row(file, "sensitivity", "", driver.parameter(), driver.sensitivity(), ""));
        explanation
                .limits()
                .forEach(limit -> row(
                        file,
                        limit.binding() ? "price" : "slack",
                        "",
                        limit.name(),
                        limit.binding() ? limit.price() : limit.slack(),
                        ""));
        explanation.pulls().stream()
                .filter(pull -> pull.strength() != 0)
                .forEach(pull -> row(file, "pull", pull.subsystem(), pull.variable(), pull.strength(), ""));
        explanation
                .result()
                .conflict()
                .ifPresent(conflict -> explanation
                        .conflict()
                        .forEach(party ->
                                row(file, "conflict", party.subsystem(), party.name(), conflict.factor(), "")));
        explanation.findings().forEach((topic, text) -> row(file, "finding", "", topic, text, ""));
        explanation
                .remedies()
                .forEach(remedy -> row(
                        file,
                        "remedy",
                        "",
                        remedy.parameter().name(),
                        remedy.value(),
                        remedy.parameter().unit()));
        explanation.runaways().forEach(runaway -> row(file, "runaway", "", runaway.variable(), runaway.rate(), ""));
        explanation
                .result()
                .warnings()
                .forEach(warning -> row(file, "warning", "", warning.code(), warning.message(), ""));
    }

    private void row(Path file, String kind, String subsystem, String name, Object value, String unit) {
        CsvLine.print(console, List.of(file, kind, subsystem, name, value, unit));
    }

    @Override
    public void error(Path file, InputException problem) {
        console.faults(problem);
        unanswered(file, Status.ERROR, problem.faults().get(0).toString());
    }

    @Override
    public Status unanswered(Path file, Status status, String reason) {
        row(file, "status", "", status.toString(), reason, "");
        return status;
    }
}
