package dev.posy.solver.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.outside.CallLog;
import dev.posy.api.outside.OutsideFunction;
import dev.posy.api.outside.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.junit.jupiter.api.Test;

/** Calls are dear, so they are the measure. */
class CallCountsTest extends OutsideFixture {
    private static final double COOLER = Cooler.optimum(0.99, 900);

    private final Cooler exchanger = new Cooler();
    private final Options options = LOOSE.withFunction("exchanger", exchanger);

    private static Model dearer(Model model) {
        return model.with(List.of(new Quantity("water", 6600, "")));
    }

    @Test
    void aCoolerTakesFifteenThenNoneThenFour() throws IOException {
        Model cooler = read(Cooler.site(1));
        Options stored = options.withCutStore(folder.resolve("cuts.db"));
        Explanation cold = solve(cooler, stored);
        assertOptimal(cold, COOLER);
        assertThat(exchanger.asked)
                .hasSize(callsOf(cold))
                .hasSizeLessThanOrEqualTo(15)
                .allMatch(at ->
                        at[0] >= 1 && at[0] <= 100 && at[1] >= 0.1 && at[1] <= 0.99 && at[2] >= 2 && at[2] <= 300);
        assertThat(warning(cold, "assumes-convex")).contains("'exchanger'");
        assertThat(callsOf(solve(cooler, stored))).isZero();
        assertThat(callsOf(solve(dearer(cooler), stored))).isBetween(1, 4);
        Explanation again = solve(cooler, stored);
        assertOptimal(again, COOLER);
        assertThat(callsOf(again)).isZero();
    }

    @Test
    void withNoSlopesEachCutTakesFiveCalls() throws IOException {
        Model cooler = read(Cooler.site(1));
        Options stored = LOOSE.withFunction("exchanger", new Cooler(Cooler::price, false))
                .withCutStore(folder.resolve("cuts.db"));
        Explanation cold = solve(cooler, stored);
        assertOptimal(cold, COOLER);
        assertThat(callsOf(cold)).isLessThanOrEqualTo(5 * 15);
        assertThat(callsOf(solve(cooler, stored))).isZero();
    }

    @Test
    void twentyCoolersShareTheirCuts() throws IOException {
        Explanation site = solve(read(Cooler.site(20)), options);
        assertOptimal(
                site,
                Cooler.optimum(
                        0.99,
                        IntStream.rangeClosed(1, 20)
                                .mapToDouble(i -> 300 + 100 * i)
                                .toArray()));
        assertThat(exchanger.asked).hasSizeLessThanOrEqualTo(120);
    }

    @Test
    void aStoppedSolveLosesNoCall() throws IOException {
        Model cooler = read(Cooler.site(1));
        Options stored = options.withCutStore(folder.resolve("cuts.db"));
        int first = callsOf(solve(cooler, stored.withMaxRounds(2)));
        Explanation rest = solve(cooler, stored);
        assertOptimal(rest, COOLER);
        assertThat(rest.facts().get(CallLog.class).orElseThrow().reused()).isEqualTo(first);
        assertThat(exchanger.asked.stream().map(Arrays::toString)).doesNotHaveDuplicates();
    }

    @Test
    void anotherVersionOrNoneTakesNothingFromTheStore() throws IOException {
        Model cooler = read(Cooler.site(1));
        Options stored = LOOSE.withCutStore(folder.resolve("cuts.db"));
        solve(cooler, stored.withFunction("exchanger", exchanger));
        Explanation unversioned = solve(cooler, stored.withFunction("exchanger", at -> Reply.of(2 * Cooler.price(at))));
        assertThat(warning(unversioned, "cut-store")).contains("names no version");
        service.addFunction(
                at -> Reply.of(2 * Cooler.price(at)),
                Map.of(OutsideFunction.NAME, "exchanger", OutsideFunction.VERSION, 2));
        Explanation second = solve(cooler, stored);
        assertThat(second.facts().get(CallLog.class).orElseThrow().reused()).isZero();
        assertThat(costOf(second))
                .isCloseTo(costOf(unversioned), withinPercentage(1e-3))
                .isGreaterThan(1.3 * COOLER);
    }

    /** The figure in the manual. BOBYQA is told the constraint, so it has two unknowns and needs no slopes. */
    @Test
    void aDirectSearchNeedsMoreCallsEvenToFindTheOptimum() throws IOException {
        List<Double> costs = new ArrayList<>();
        new BOBYQAOptimizer(5, 0.5, 1e-6)
                .optimize(
                        new MaxEval(500),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(logs -> {
                            costs.add(Cooler.cost(Math.exp(logs[0]), Math.exp(logs[1]), 900));
                            return Math.log(costs.get(costs.size() - 1));
                        }),
                        new InitialGuess(new double[] {Math.log(0.41), Math.log(24.5)}),
                        new SimpleBounds(
                                new double[] {Math.log(0.1), Math.log(2)},
                                new double[] {Math.log(0.99), Math.log(300)}));
        long toReach =
                1 + costs.stream().takeWhile(cost -> cost > COOLER * (1 + 1e-5)).count();

        assertThat(toReach)
                .isGreaterThan(callsOf(solve(read(Cooler.site(1)), options)))
                .isLessThanOrEqualTo(costs.size());
    }
}
