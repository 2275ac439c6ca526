package dev.posy.api.text;

import dev.posy.api.Conflict;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Remedy;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.job.Reused;
import dev.posy.api.job.Searched;
import dev.posy.api.outside.CallLog;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Extra;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An explanation in plain English, as the command line and the report give it. */
public final class Wording {
    private static final int MOST_NAMES = 8;

    private static final double SMALLEST_GAP = 1e-12;
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    private Wording() {}

    /** How the solve ended and what to do about it, in a few sentences. */
    public static List<String> verdict(Explanation explanation) {
        Model.Objective objective = explanation.model().objective();
        Outcome outcome = explanation.result().outcome();
        DoubleFunction<String> figure = bound -> Figures.of(explanation.model().asWritten(bound), objective.unit());
        String cost = (objective.maximize() ? "Objective " : "Cost ")
                + explanation
                        .cost()
                        .map(value -> Figures.of(value, objective.unit()))
                        .orElse("");
        if (outcome instanceof Outcome.Optimal optimal) {
            // A design may miss a constraint by its tolerance, so a smaller gap would claim too much.
            double gap = Math.max(
                    SMALLEST_GAP,
                    Math.log(optimal.design().cost() / optimal.bound().value()));
            String proven = cost + ", proven " + (gap > SMALLEST_GAP ? "within " + Figures.gap(gap) + " of " : "")
                    + "the best possible";
            return !hasChoices(explanation.model().program())
                    ? List.of(proven)
                    : List.of(
                            proven,
                            "The proof is a search of the discrete choices. Sensitivities hold while the choices stay as they are.");
        } else if (outcome instanceof Outcome.Infeasible) {
            return infeasible(explanation);
        } else if (outcome instanceof Outcome.Unbounded) {
            return unbounded(explanation);
        } else if (explanation.optimum().isPresent()) {
            return List.of(
                    cost + ", a local optimum"
                            + outcome.proven()
                                    .map(bound -> "; none can beat " + figure.apply(bound.value()))
                                    .orElse(""),
                    ((Outcome.Failed) outcome).reason());
        }
        return List.of(
                outcome instanceof Outcome.Stopped stopped
                        ? why(stopped.reason())
                        : ((Outcome.Failed) outcome).reason(),
                outcome.best()
                                .map(design -> cost + " at the best design so far")
                                .orElse("No feasible design is known yet")
                        + outcome.proven()
                                .map(bound -> "; none can beat " + figure.apply(bound.value()))
                                .orElse(""));
    }

    private static boolean hasChoices(Program program) {
        return !program.choices().isEmpty()
                || !program.extras(Table.class).isEmpty()
                || program.extras(Factorable.class).stream()
                        .flatMap(whole -> whole.formulas().unknowns().stream())
                        .anyMatch(unknown -> unknown.allowed().isDiscrete());
    }

    /** What makes a program more than a geometric one. */
    public static String beyondGeometric(Program program) {
        return list(Stream.of(
                        hasChoices(program) ? "discrete choices" : "",
                        program.extras(Factorable.class).isEmpty() ? "" : "formulas that have no form in logarithms",
                        program.extras(Exponential.class).isEmpty() ? "" : "exp or log of variables",
                        program.extras(Reversed.class).isEmpty() ? "" : "signomials",
                        program.extras(OutsideUse.class).isEmpty() ? "" : "outside functions",
                        program.extras(Extra.class).stream()
                                        .allMatch(extra ->
                                                extra.getClass().getPackage().equals(Extra.class.getPackage()))
                                ? ""
                                : "a plugin's conditions")
                .filter(kind -> !kind.isEmpty())
                .toList());
    }

    private static String why(StopReason reason) {
        return switch (reason) {
            case CANCELLED -> "The solve was cancelled.";
            case TIME_LIMIT -> "The time limit was reached.";
            case ROUND_LIMIT -> "The round limit was reached.";
            case SOLVER_REMOVED -> "The solver was removed.";
        };
    }

    private static List<String> infeasible(Explanation explanation) {
        Conflict conflict = explanation.result().conflict().orElse(null);
        if (conflict == null) {
            return List.of(
                    explanation.model().program().extras(Extra.class).isEmpty()
                            ? "No combination of the discrete choices meets all the constraints."
                            : "No design meets all the constraints, given the "
                                    + beyondGeometric(explanation.model().program()) + ".");
        }
        List<Explanation.Party> parties = explanation.conflict();
        List<String> subsystems = explanation.conflictingSubsystems();
        List<String> sentences = new ArrayList<>(List.of((parties.size() == 1
                        ? "One constraint cannot hold"
                        : Figures.count(parties.size(), "constraint") + " cannot hold together")
                + (subsystems.isEmpty()
                        ? ""
                        : ", in " + (subsystems.size() == 1 ? "subsystem " : "subsystems ") + list(subsystems))
                + (conflict.minimal() ? "." : "; some of them may not be needed for that.")));
        if (!Double.isNaN(conflict.factor())) {
            sentences.add("Loosening " + (parties.size() == 1 ? "it" : "each") + " by a factor of "
                    + Figures.factor(conflict.factor())
                    + (explanation.model().program().extras(Reversed.class).isEmpty()
                                    && explanation
                                            .model()
                                            .program()
                                            .extras(Table.class)
                                            .isEmpty()
                            ? " would end this conflict."
                            : " is needed, and may not be enough."));
        }
        for (Remedy remedy : explanation.remedies()) {
            Quantity now = remedy.parameter();
            sentences.add(now.name() + " = " + Figures.of(remedy.value(), now.unit()) + " would do, in place of "
                    + Figures.of(now.value(), now.unit()) + ".");
        }
        return sentences;
    }

    private static List<String> unbounded(Explanation explanation) {
        List<String> growing = explanation.runaways().stream()
                .filter(runaway -> runaway.rate() > 0)
                .map(Explanation.Runaway::variable)
                .toList();
        List<String> shrinking = explanation.runaways().stream()
                .filter(runaway -> runaway.rate() < 0)
                .map(Explanation.Runaway::variable)
                .toList();
        StringJoiner moves = new StringJoiner(" and ");
        StringJoiner missing = new StringJoiner(", or ");
        if (!growing.isEmpty()) {
            moves.add(list(growing) + (growing.size() == 1 ? " grows" : " grow"));
            missing.add("an upper limit on " + (growing.size() == 1 ? "" : "one of ") + list(growing));
        }
        if (!shrinking.isEmpty()) {
            moves.add(list(shrinking) + (shrinking.size() == 1 ? " shrinks" : " shrink"));
            missing.add("a lower limit on " + (shrinking.size() == 1 ? "" : "one of ") + list(shrinking));
        }
        return List.of(
                (explanation.model().objective().maximize()
                                ? "The objective grows without limit as "
                                : "The cost falls to zero as ")
                        + moves + ".",
                "What is missing is " + missing + ", or a cost that resists that move.");
    }

    /** A parameter with its value, such as "eta = 0.8 %". */
    public static String of(Quantity setting) {
        return setting.name() + " = "
                + (setting.isText() ? setting.unit() : Figures.of(setting.value(), setting.unit()));
    }

    /** What was passed over is a note. Anything else is a warning. */
    public static String of(Warning warning) {
        return (warning.code().equals("passed-over") ? "Note: " : "Warning (" + warning.code() + "): ")
                + warning.message();
    }

    /** Text with its control codes, and the marks that reorder or break text, spelt out. */
    public static String harmless(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(code -> String.format(
                        Locale.ROOT, "<U+%04X>", (int) code.group().charAt(0)));
    }

    /** How the binding constraints changed at a point of a sweep; empty if they did not. */
    public static String change(Sweep.Point point) {
        return change(point.nowBinding(), point.noLongerBinding());
    }

    /** The same between any two designs. */
    public static String change(List<String> nowBinding, List<String> noLongerBinding) {
        return Stream.of(Map.entry("now binding: ", nowBinding), Map.entry("no longer binding: ", noLongerBinding))
                .filter(change -> !change.getValue().isEmpty())
                .map(change -> change.getKey() + list(change.getValue()))
                .collect(Collectors.joining("; "));
    }

    /** The same as for its result, with what only its facts know. */
    public static String method(Explanation explanation) {
        // A search's programs go to whichever module solves each, so there the order says nothing.
        return method(
                        explanation.result(),
                        explanation.facts().get(Searched.class).isPresent() ? " and " : ", then ")
                + explanation
                        .facts()
                        .get(Reused.class)
                        .map(reused -> reused == Reused.PROOF
                                ? "; the last solve's proof still holds"
                                : "; started from the last solve's optimum")
                        .orElse("")
                + explanation
                        .facts()
                        .get(CallLog.class)
                        .map(log -> "; " + Figures.count(log.made(), "outside call")
                                + (log.reused() == 0 ? "" : ", and " + Figures.of(log.reused()) + " reused"))
                        .orElse("");
    }

    /** Which modules solved it, how, and in what time. */
    public static String method(Result result) {
        return method(result, ", then ");
    }

    private static String method(Result result, String between) {
        String solvers = result.solvers().stream().map(SolverId::toString).collect(Collectors.joining(between));
        return String.format(
                Locale.ROOT,
                "%s: %s in %.2f s%s; %s",
                solvers.isEmpty() ? "no solver" : solvers,
                Figures.count(result.rounds(), "round"),
                result.time().toMillis() / 1e3,
                result.cuts().reused() == 0
                        ? ""
                        : ", reusing " + Figures.count(result.cuts().reused(), "cut"),
                of(result.structure()));
    }

    public static String of(Structure structure) {
        if (structure.subsystems().isEmpty()) {
            return "no subsystems found, so it is solved whole";
        }
        int budgets = structure.budgets().length;
        return Figures.count(structure.subsystems().size(), "subsystem") + ", "
                + Figures.count(structure.coupling().length, "coupling variable")
                + (budgets == 0 ? "" : ", " + Figures.count(budgets, "budget"));
    }

    /** "a, b and c", cut short if there are many. */
    public static String list(List<String> names) {
        if (names.size() > MOST_NAMES) {
            return String.join(", ", names.subList(0, MOST_NAMES - 1)) + " and "
                    + Figures.count(names.size() - MOST_NAMES + 1L, "other");
        }
        return names.size() < 2
                ? String.join("", names)
                : String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.get(names.size() - 1);
    }
}
