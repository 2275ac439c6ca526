package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Inspection;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Structure;
import dev.posy.api.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentsTest extends ServiceFixture {
    private static final int COUNT = 600;

    /** With one child each it is a chain. A node's head is at least its parent's plus a loss. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void chainsAndTreesAreSplitAndInspected(int children) {
        ProgramBuilder builder = Program.builder("tree");
        List<Variable> heads = IntStream.range(0, COUNT)
                .mapToObj(j -> builder.variable("h" + j))
                .toList();
        builder.require("source", heads.get(0).atLeast(1));
        for (int j = 1; j < COUNT; j++) {
            Variable bore = builder.variable("d" + j);
            builder.cost(bore.plus(heads.get(j).times(0.01)))
                    .require(
                            "loss",
                            heads.get((j - 1) / children).plus(bore.pow(-2)).atMost(heads.get(j)));
        }
        Program program = builder.build();
        Inspection inspection = service.inspect(program);
        assertThat(inspection.structure().subsystems()).hasSizeGreaterThan(7);
        assertThat(IntStream.range(0, program.variables().size())
                        .filter(j -> inspection.structure().ownerOfVariable(j) == Structure.SHARED))
                .hasSizeLessThan(COUNT / 5);
        assertThat(inspection.vanishingTerms()).contains(List.of());
        assertThat(inspection.room().orElseThrow()).isGreaterThan(1);
        assertThat(cost(solve(program, RELAXATION))).isCloseTo(cost(solve(program, INTERIOR)), withinPercentage(2e-4));
    }
}
