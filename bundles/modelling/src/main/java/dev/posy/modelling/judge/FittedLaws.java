package dev.posy.modelling.judge;

import dev.posy.api.Warning;
import dev.posy.api.fit.Fit;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What an answer has to say of the fitted laws that a model uses. */
public record FittedLaws(WrittenModel model) {
    /** The parameter that scales a law. */
    public static String factorOf(String function) {
        return function + ".factor";
    }

    /** One for each function that a design uses outside its data. */
    public List<Warning> extrapolations(Verdict verdict) {
        Map<String, List<String>> outside = new LinkedHashMap<>();
        for (WrittenModel.FittedUse use :
                model.fitted().stream().filter(use -> verdict.holds(use.when())).toList()) {
            use.fit()
                    .outside(use.arguments().stream()
                            .mapToDouble(argument -> Math.log(verdict.valueOrNaN(argument, Measure.ONE)))
                            .toArray())
                    .ifPresent(how -> outside.computeIfAbsent(use.name(), unused -> new ArrayList<>())
                            .add(use.place() + ": '" + use.name() + "' is used at " + how));
        }
        return outside.values().stream()
                .map(all -> new Warning(
                        "extrapolated",
                        all.get(0)
                                + (all.size() == 1
                                        ? ""
                                        : " (and " + Figures.count(all.size() - 1L, "more use") + " outside)")
                                + "; the law is a guess there, so add data or a limit"))
                .toList();
    }

    /**
     * One for each function whose worst error is more than the slack of a constraint that has it and does not bind.
     *
     * @param scaled the verdict on the same design with a parameter times a factor
     */
    public List<Warning> beyondSlack(Verdict verdict, BiFunction<String, Double, Verdict> scaled) {
        return laws().flatMap(law -> {
                    double worst = law.fit().worst();
                    List<WrittenModel.Requirement> close = model.requirements().stream()
                            .filter(requirement -> verdict.hasSlackBelow(requirement, worst))
                            .toList();
                    Verdict other = close.isEmpty() ? verdict : scaled.apply(factorOf(law.name()), 1 + worst);
                    List<String> names = close.stream()
                            .filter(requirement -> verdict.differsIn(requirement, other))
                            .map(WrittenModel.Requirement::name)
                            .toList();
                    return names.isEmpty()
                            ? Stream.empty()
                            : Stream.of(new Warning(
                                    "fit-exceeds-slack",
                                    law.place() + ": '" + law.name() + "' is off by up to " + Figures.error(worst)
                                            + " in its own table, which is more than these have to spare: "
                                            + Wording.list(names)
                                            + "; fit more terms, or add a margin"));
                })
                .toList();
    }

    /** By function: the fit's error, and that times the objective's sensitivity to the function. */
    public Map<String, String> errors(Map<String, Double> sensitivities) {
        Map<String, String> errors = new LinkedHashMap<>();
        laws().forEach(law -> {
            Fit fit = law.fit();
            double leverage = Math.abs(sensitivities.getOrDefault(factorOf(law.name()), 0.0));
            errors.put(
                    "fit of " + law.name(),
                    "It is off by " + Figures.error(fit.rms()) + " typically and " + Figures.error(fit.worst())
                            + " at worst, which could move the " + (model.maximize() ? "objective" : "cost") + " by "
                            + Figures.error(leverage * fit.rms()) + " and " + Figures.error(leverage * fit.worst())
                            + ".");
        });
        return errors;
    }

    public Map<String, Fit> byName() {
        Map<String, Fit> fits = new LinkedHashMap<>();
        laws().forEach(law -> fits.put(law.name(), law.fit()));
        return fits;
    }

    /** The first use of each. */
    private Stream<WrittenModel.FittedUse> laws() {
        Map<String, WrittenModel.FittedUse> first = new LinkedHashMap<>();
        model.fitted().forEach(use -> first.putIfAbsent(use.name(), use));
        return first.values().stream();
    }
}
