package dev.posy.solver.service.structure;

import dev.posy.api.Program;
import dev.posy.api.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Splits a program into subsystems: as its labels say, or else by {@link StructureSearch}. */
public final class Structures {
    private static final int UNSEEN = -2;

    private Structures() {}

    public static Structure of(Program program) {
        return program.labels().isEmpty() ? new StructureSearch(program).find() : labelled(program);
    }

    /** No split at all. */
    public static Structure none(Program program) {
        int[] owners = new int[program.variables().size()];
        Arrays.fill(owners, Structure.SHARED);
        return new Structure(program, List.of(), owners);
    }

    /** A variable is a subsystem's own unless another subsystem, or subsystem 0's cost, has it too. */
    private static Structure labelled(Program program) {
        int[] owners = new int[program.variables().size()];
        Arrays.fill(owners, UNSEEN);
        for (int i = 0; i < program.termCount(); i++) {
            int label = program.label(i);
            if (label != Program.UNLABELLED || i < program.costTermCount()) {
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    int j = program.variable(p);
                    owners[j] = owners[j] == UNSEEN || owners[j] == label ? label : Structure.SHARED;
                }
            }
        }
        Arrays.setAll(owners, j -> owners[j] == UNSEEN ? Structure.SHARED : owners[j]);
        // An unlabelled constraint may add up subsystems, but a product of their variables couples them.
        for (int i = program.costTermCount(); i < program.termCount(); i++) {
            if (program.label(i) == Program.UNLABELLED
                    && ownersIn(program, i, owners).distinct().count() > 1) {
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    owners[program.variable(p)] = Structure.SHARED;
                }
            }
        }
        return new Structure(program, program.labels(), owners);
    }

    private static IntStream ownersIn(Program program, int term, int[] owners) {
        return IntStream.range(program.firstPower(term), program.firstPower(term + 1))
                .map(p -> owners[program.variable(p)])
                .filter(owner -> owner != Structure.SHARED);
    }
}
