package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Inspection;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Result;
import dev.posy.api.Strategy;
import dev.posy.api.Structure;
import dev.posy.api.Variable;
import dev.posy.fixtures.Family;
import dev.posy.fixtures.Programs;
import dev.posy.solver.service.structure.Structures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DecompositionTest extends ServiceFixture {
    @ParameterizedTest
    @CsvSource({"PLANT,20,15", "PLANT,200,15", "ZENER,50,2", "BOUNDARY,20,30"})
    void theDefaultStrategyNeedsFewRounds(Family family, int size, int most) {
        Result result = solve(family.program(size, 1), RELAXATION);
        assertThat(cost(result)).isPositive();
        assertThat(result.rounds()).isLessThanOrEqualTo(most);
    }

    @ParameterizedTest
    @CsvSource({"PLANT,200", "BUDGET,100", "BOUNDARY,50"})
    void findsTheStructureWithoutLabels(Family family, int size) {
        Structure structure = Structures.of(Programs.shuffled(family.program(size, 1), 7, false));
        assertThat(structure.subsystems()).hasSizeGreaterThanOrEqualTo(size);
        assertThat(structure.coupling()).hasSizeLessThanOrEqualTo(10);
        assertThat(structure.budgets()).hasSize(family == Family.BUDGET ? 1 : 0);
    }

    @Test
    void findsNoStructureWhereThereIsNone() {
        assertThat(Structures.of(Family.CIRCUIT.program(200, 1)).subsystems()).isEmpty();
    }

    @Test
    void aProductOfTwoSubsystemsVariablesCouplesThem() {
        ProgramBuilder builder = Program.builder("product");
        Variable a = builder.variable("a");
        Variable b = builder.variable("b");
        builder.subsystem("one").cost(a);
        builder.subsystem("two").cost(b.times(4));
        Result result = solve(builder.require("both", a.times(b).atLeast(1)).build(), RELAXATION);
        assertThat(result.structure().coupling()).containsExactly(0, 1);
        assertThat(cost(result)).isCloseTo(4, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void takesPinnedCostlessAndVanishingSubsystems(Strategy strategy) {
        ProgramBuilder builder = Program.builder("degenerate");
        Variable u = builder.variable("u");
        Variable v = builder.variable("v");
        Variable s = builder.variable("s");
        Variable t = builder.variable("t");
        builder.cost(u.pow(-1).plus(v.pow(-1)));
        builder.subsystem("pins")
                .cost(s.times(0.01))
                .require("su", s.equalTo(u))
                .require("sv", s.equalTo(v.times(2)));
        builder.subsystem("costless").require("edge", t.plus(t.pow(-1)).times(u).atMost(4));
        builder.subsystem("vanishing").cost(builder.variable("r").times(u));
        builder.subsystem("no variables").cost(v.times(0.01));
        // u = 2 is the edge, so v = 1 and s = 2.
        assertThat(cost(solve(builder.build(), RELAXATION.withStrategy(strategy))))
                .isCloseTo(1.53, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void provesThatSubsystemsFeasibleAloneConflict(Strategy strategy) {
        ProgramBuilder builder = Program.builder("conflict");
        Variable z = builder.variable("z");
        Variable s = builder.variable("s");
        Variable t = builder.variable("t");
        builder.subsystem("a").cost(s).require("high", s.plus(s.pow(-1)).atMost(z));
        builder.subsystem("b").cost(t).require("low", t.plus(t.pow(-1)).times(z).atMost(3));
        assertThat(solve(builder.cost(z).build(), RELAXATION.withStrategy(strategy))
                        .outcome())
                .isInstanceOf(Outcome.Infeasible.class);
    }

    @Test
    void inspectionTestsBothAssumptions() {
        ProgramBuilder builder = Program.builder("neither");
        Variable x = builder.variable("x");
        builder.cost(x.plus(builder.variable("spare")))
                .require("low", x.atLeast(2))
                .require("high", x.atMost(2));
        Inspection neither = service.inspect(builder.build());
        Inspection both = service.inspect(Family.ZENER.program(3, 1));

        assertThat(neither.vanishingTerms()).hasValue(List.of(1));
        assertThat(neither.room()).hasValue(1);
        assertThat(both.vanishingTerms()).hasValue(List.of());
        assertThat(both.room().orElseThrow()).isGreaterThan(1);
        assertThat(both.degreesOfDifficulty(0)).isZero();
    }
}
