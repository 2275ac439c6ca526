package dev.posy.modelling.counterpart;

import dev.posy.api.Program;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Extra;
import dev.posy.api.program.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which variables and constraints of a translated program belong to which template. The others are shared, and have the owner −1. */
final class Ownership {
    static final int SHARED = -1;
    private static final int UNSEEN = -2;

    /** By variable, each the position of a group. */
    final int[] variables;

    private final Program program;

    /** Whether a constraint is in the subsystem of a template. */
    private final IntPredicate labelled;

    /** A helper of the translation is a template's own if only that template's constraints have it. */
    Ownership(Program program, List<Drafting.Group> groups, int written) {
        this.program = program;
        Map<String, Integer> templates = new HashMap<>();
        IntStream.range(0, groups.size())
                .filter(g -> groups.get(g).isTemplate())
                .forEach(g -> templates.put(Labels.subsystemOf(groups.get(g).copy().label), g));
        variables = new int[program.variables().size()];
        Arrays.setAll(variables, j -> j < written ? SHARED : UNSEEN);
        for (int i = program.costTermCount(); i < program.termCount(); i++) {
            int owner = program.label(i) == Program.UNLABELLED
                    ? SHARED
                    : templates.getOrDefault(program.labels().get(program.label(i)), SHARED);
            variablesIn(i, i + 1)
                    .forEach(j -> variables[j] = variables[j] == UNSEEN || variables[j] == owner ? owner : SHARED);
        }
        Arrays.setAll(variables, j -> Math.max(variables[j], SHARED));
        for (int g : templates.values()) {
            Copy template = groups.get(g).copy();
            Stream.concat(template.own.stream(), template.atoms.values().stream())
                    .forEach(own -> variables[own.index()] = g);
        }
        labelled = k -> program.label(program.firstTerm(k)) != Program.UNLABELLED
                && templates.containsKey(program.labels().get(program.label(program.firstTerm(k))));
    }

    private IntStream variablesIn(int firstTerm, int lastTerm) {
        return IntStream.range(program.firstPower(firstTerm), program.firstPower(lastTerm))
                .map(program::variable);
    }

    int ofTerm(int term) {
        return variablesIn(term, term + 1).map(j -> variables[j]).max().orElse(SHARED);
    }

    int ofConstraint(int constraint) {
        return variablesIn(program.firstTerm(constraint), program.firstTerm(constraint + 1))
                .map(j -> variables[j])
                .max()
                .orElse(SHARED);
    }

    /** Whether each stamp can have its own copy of all that its template has. A constraint that lies elsewhere could define a shared helper by it. */
    boolean isClean() {
        IntPredicate ofOne = k -> variablesIn(program.firstTerm(k), program.firstTerm(k + 1))
                        .map(j -> variables[j])
                        .filter(owner -> owner != SHARED || !labelled.test(k))
                        .distinct()
                        .count()
                <= 1;
        return IntStream.range(0, program.constraints().size()).allMatch(ofOne)
                && program.extras(Extra.class).stream()
                        .allMatch(extra -> extra instanceof Exponential exponential
                                ? variables[exponential.argument()] == variables[exponential.value()]
                                : extra instanceof Table table && variables[table.variable()] == SHARED);
    }
}
