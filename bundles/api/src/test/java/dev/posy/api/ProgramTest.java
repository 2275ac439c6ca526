package dev.posy.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgramTest {
    private final ProgramBuilder builder = Program.builder("test");
    private final Variable x = builder.variable("x");
    private final Variable y = builder.variable("y");

    @Test
    void costsComeFirstWhateverTheOrderOfTheCalls() {
        builder.require("sum", x.plus(y).atMost(4))
                .subsystem("s")
                .cost(x.pow(-2).times(3));
        Program program = builder.require("tie", x.equalTo(y.times(2))).build();
        double[] logs = {Math.log(2), 0};

        assertThat(IntStream.range(0, 4).map(program::constraintOf)).containsExactly(-1, 0, 0, 1);
        assertThat(program.labels().get(program.label(0))).isEqualTo("s");
        assertThat(Design.of(program, logs).cost()).isCloseTo(0.75, within(1e-15));
        assertThat(program.logConstraint(0, logs)).isCloseTo(Math.log(0.75), within(1e-15));
        assertThat(program.violation(new double[] {0, 0})).isCloseTo(Math.log(2), within(1e-15));
    }

    @Test
    void sumsDoNotOverflow() {
        Program program = builder.cost(x.pow(3).plus(y.pow(3))).build();
        assertThat(program.logCost(new double[] {600, 600})).isCloseTo(1800 + Math.log(2), within(1e-12));
    }

    @Test
    void powersThatCancelAreDropped() {
        Program program = builder.cost(x.times(y).over(x)).build();
        assertThat(program.firstPower(1)).isEqualTo(1);
        assertThat(program.variable(0)).isEqualTo(y.index());
    }

    @Test
    void refusesWhatIsNoGeometricProgram() {
        Variable foreign = Program.builder("other").variable("x");
        assertThatThrownBy(() -> x.times(-2)).hasMessageContaining("-2");
        assertThatThrownBy(() -> x.times(Double.NaN)).hasMessageContaining("positive and finite");
        assertThatThrownBy(() -> new Constraint(x.plus(y), true)).hasMessageContaining("one term");
        assertThatThrownBy(() -> builder.variable("x")).hasMessageContaining("twice");
        assertThatThrownBy(() -> builder.cost(foreign)).hasMessageContaining("another program");
        assertThatThrownBy(builder::build).hasMessageContaining("no cost");
    }

    @Test
    void aConstraintOverTwoSubsystemsIsABudget() {
        Program program = builder.cost(x.pow(-1).plus(y.pow(-1)))
                .require("both", x.plus(y).plus(Monomial.of(1)).atMost(4))
                .require("own", x.plus(Monomial.of(1)).atMost(3))
                .build();
        Structure structure = new Structure(program, List.of("a", "b"), new int[] {0, 1});

        assertThat(structure.budgets()).containsExactly(0);
        assertThat(structure.terms(0)).containsExactly(0, 2, 5, 6);
        assertThat(structure.terms(Structure.SHARED)).containsExactly(4);
    }
}
