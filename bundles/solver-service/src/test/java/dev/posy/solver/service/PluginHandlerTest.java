package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Choice;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A kind of non-convexity that Posy does not know, in one file. */
class PluginHandlerTest extends ServiceFixture {
    @BeforeEach
    void addHandler() {
        service.addHandler(new BandHandler());
    }

    @Test
    void aBandSharesTheTreeWithAWholeNumber() {
        ProgramBuilder builder = Program.builder("fans");
        Variable speed = builder.variable("speed");
        Variable fans = builder.variable("fans");
        builder.choose(fans, Choice.wholeNumbers())
                .cost(speed.pow(2).times(0.01))
                .cost(fans)
                .require("duty", speed.times(fans).atLeast(40));
        builder.add(BandHandler.Band.of(speed, 9, 15));

        // Three fans would run at 13.3 and four at 10, so five run at 8, or three at 15.
        assertThat(cost(solve(builder.build(), INTERIOR))).isCloseTo(3 + 0.01 * 15 * 15, within(1e-5));
    }

    @Test
    void aBandCanLeaveNoDesign() {
        ProgramBuilder builder = Program.builder("stuck");
        Variable speed = builder.variable("speed");
        builder.cost(speed)
                .require("least", speed.atLeast(9))
                .require("most", speed.atMost(11))
                .add(BandHandler.Band.of(speed, 8, 12));

        assertThat(solve(builder.build(), INTERIOR).outcome()).isInstanceOf(Outcome.Infeasible.class);
    }

    /** Each machine costs speed/10 + load/(drive · speed), which a grid over the drive minimizes in closed form. */
    @Test
    void manyBandedSubsystemsAreDecomposed() {
        double[] loads = new Random(1).doubles(30, 6, 25).toArray();
        ProgramBuilder builder = Program.builder("machines");
        Variable drive = builder.variable("drive");
        builder.cost(drive.times(30));
        for (int m = 0; m < loads.length; m++) {
            Variable speed = builder.variable("speed " + m);
            builder.subsystem("machine " + m)
                    .cost(speed.times(0.1))
                    .cost(speed.times(drive).pow(-1).times(loads[m]));
            builder.add(BandHandler.Band.of(speed, 8, 15));
        }
        double least = IntStream.range(0, 20_000)
                .mapToDouble(step -> 0.5 + step / 1e4)
                .map(z -> 30 * z
                        + Arrays.stream(loads)
                                .map(load -> DoubleStream.of(8, 15, Math.sqrt(10 * load / z))
                                        .filter(speed -> speed <= 8 || speed >= 15)
                                        .map(speed -> speed / 10 + load / z / speed)
                                        .min()
                                        .orElseThrow())
                                .sum())
                .min()
                .orElseThrow();

        assertThat(cost(solve(builder.build(), INTERIOR.withMaxRounds(500)))).isCloseTo(least, withinPercentage(2e-4));
    }
}
