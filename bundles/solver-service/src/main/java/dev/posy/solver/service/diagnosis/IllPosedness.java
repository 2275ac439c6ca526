package dev.posy.solver.service.diagnosis;

import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Table;
import dev.posy.api.text.Wording;
import dev.posy.kernel.FlatDirections;
import dev.posy.kernel.Recession;
import dev.posy.kernel.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks at an optimum for signs that the model is not well posed. */
public final class IllPosedness {
    /** A constraint has a price if its weight is this many times a faint one. */
    private static final double PRICED = 100;

    private static final String NOT_UNIQUE = "other values of these are just as good: ";

    private final Program program;
    private final Weights weights;

    private final Settings settings;
    /** The terms that hold the design in place: the cost's, and those of the constraints that bind. */
    private final BitSet holding = new BitSet();

    /** The terms that a choice has taken away. */
    private final BitSet off = new BitSet();

    private @Nullable Map<Integer, Set<Integer>> constraintsOfHelpers;

    public IllPosedness(Program program, Outcome.Optimal optimum, Settings settings) {
        this.program = program;
        this.settings = settings;
        weights = optimum.bound().weights();
        double[] logs = optimum.design().logs();

        Set<Integer> nothing = program.extras(Table.class).stream()
                .flatMap(table -> table.columns().stream())
                .filter(j -> logs[j] < Math.log(2 * Table.NOTHING))
                .collect(Collectors.toSet());
        for (int i = 0; !nothing.isEmpty() && i < program.termCount(); i++) {
            off.set(
                    i,
                    IntStream.range(program.firstPower(i), program.firstPower(i + 1))
                            .map(program::variable)
                            .anyMatch(nothing::contains));
        }
        holding.set(0, program.costTermCount());
        for (int k = 0; k < program.constraints().size(); k++) {
            double excess = program.logConstraint(k, logs);
            double price = weights.ofConstraint(program, k);

            // A constraint that binds with no price is left with a slack of about the square root of the gap.
            if (program.isEquality(k) || -excess <= Math.max(price, 3 * Math.sqrt(settings.gap()))) {
                holding.set(program.firstTerm(k), program.firstTerm(k + 1));
            }
        }
        program.extras(Exponential.class).stream()
                .filter(exponential -> -exponential.logConstraint(program, logs) <= 3 * Math.sqrt(settings.gap()))
                .map(Exponential::constraint)
                .forEach(k -> holding.set(program.firstTerm(k), program.firstTerm(k + 1)));
    }

    /** With discrete choices, only what they leave free. The weights then say nothing of what could vanish. */
    private List<Warning> withChoices() {
        BitSet used = new BitSet();
        for (int i = 0; i < program.termCount(); i++) {
            IntStream powers = IntStream.range(program.firstPower(i), program.firstPower(i + 1));
            if (off.get(i)) {
                holding.clear(i);
            } else {
                powers.map(program::variable).forEach(used::set);
            }
        }
        used.and(FlatDirections.freeVariables(program, holding, settings.workers()));
        List<Warning> warnings = new ArrayList<>();
        add(warnings, "not-unique", used, NOT_UNIQUE, "");
        return warnings;
    }

    public List<Warning> warnings() {
        if (!program.choices().isEmpty() || !program.extras(Table.class).isEmpty()) {
            return withChoices();
        }
        BitSet unused = new BitSet();
        unused.set(0, program.variables().size());
        for (int p = 0; p < program.firstPower(program.termCount()); p++) {
            unused.clear(program.variable(p));
        }
        List<Warning> warnings = new ArrayList<>();
        BitSet flat = FlatDirections.freeVariables(program, holding, settings.workers());
        BitSet escaping = escaping();
        flat.andNot(unused);
        flat.andNot(escaping);
        add(
                warnings,
                "not-attained",
                escaping,
                "the cost is only approached, as these go to zero or grow without limit: ",
                "; give them limits");
        add(warnings, "not-unique", flat, NOT_UNIQUE, "");
        add(warnings, "unused-variable", unused, "no cost or constraint has these, so their values mean nothing: ", "");
        return warnings;
    }

    /** Names the constraints whose tolerance pays. Where limits leave no room, a price is so high that a rounding's worth does. */
    public static Optional<Warning> noRoom(Program program, Design design, Weights weights, double gap) {
        double[] logs = design.logs();
        List<String> exploited = IntStream.range(0, program.constraints().size())
                .filter(k ->
                        weights.ofConstraint(program, k) * program.logConstraint(k, logs) > Math.max(10 * gap, 1e-5))
                .mapToObj(program.constraints()::get)
                .distinct()
                .toList();
        return Optional.of(exploited)
                .filter(names -> !names.isEmpty())
                .map(names -> new Warning(
                        "no-room",
                        "the limits leave no room, and the cost rests on missing these by less than 1e-7: "
                                + Wording.list(names) + "; as written, the model may have no design, or a dearer one",
                        names));
    }

    /** The variables that run off to make a holding term vanish. */
    private BitSet escaping() {
        // Such a term has next to no weight, and no direction in which it vanishes moves a term that has more.
        double faint = Math.min(10 * settings.gap(), 0.01 / program.costTermCount());
        BitSet weighty = new BitSet();
        IntStream.range(0, program.termCount())
                .filter(i -> weights.get(i) >= faint)
                .forEach(weighty::set);
        BitSet suspect = new BitSet();
        suspect.set(0, program.costTermCount());
        for (int k = 0; k < program.constraints().size(); k++) {
            if (program.isEquality(k)) {
                weighty.set(program.firstTerm(k));
            } else if (weights.ofConstraint(program, k) >= PRICED * faint) {
                suspect.set(program.firstTerm(k), program.firstTerm(k + 1));
            }
        }
        suspect.andNot(weighty);
        BitSet escaping = new BitSet();
        if (!suspect.isEmpty()) {
            Recession.moving(FlatDirections.freeVariables(program, weighty, settings.workers()), program, settings)
                    .ifPresent(recession -> recession.vanishing().stream()
                            .filter(suspect::get)
                            .flatMap(i -> IntStream.range(program.firstPower(i), program.firstPower(i + 1))
                                    .map(program::variable))
                            .forEach(j -> escapeWith(j, recession.direction(), escaping)));
        }
        return escaping;
    }

    /** The author knows nothing of a helper, so whatever moves along with one in a constraint escapes too. */
    private void escapeWith(int variable, double[] direction, BitSet escaping) {
        Deque<Integer> pending = new ArrayDeque<>(List.of(variable));
        while (!pending.isEmpty()) {
            int j = pending.pop();
            if (!escaping.get(j) && Math.abs(direction[j]) > 1e-6) {
                escaping.set(j);
                for (int k : constraintsOfHelpers().getOrDefault(j, Set.of())) {
                    variablesIn(k).forEach(pending::push);
                }
            }
        }
    }

    private Map<Integer, Set<Integer>> constraintsOfHelpers() {
        if (constraintsOfHelpers == null) {
            Map<Integer, Set<Integer>> found = new HashMap<>();
            IntStream.range(0, program.constraints().size())
                    .forEach(k -> variablesIn(k)
                            .filter(program::isHelper)
                            .forEach(j -> found.computeIfAbsent(j, unused -> new HashSet<>())
                                    .add(k)));
            constraintsOfHelpers = found;
        }
        return constraintsOfHelpers;
    }

    private IntStream variablesIn(int constraint) {
        return IntStream.range(
                        program.firstPower(program.firstTerm(constraint)),
                        program.firstPower(program.firstTerm(constraint + 1)))
                .map(program::variable);
    }

    private void add(List<Warning> warnings, String code, BitSet variables, String before, String after) {
        List<String> names = variables.stream()
                .filter(j -> !program.isHelper(j))
                .mapToObj(program.variables()::get)
                .toList();
        if (!names.isEmpty()) {
            warnings.add(new Warning(code, before + Wording.list(names) + after, names));
        }
    }
}
