package dev.posy.kernel.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A point that is feasible and costs what the duals prove is optimal, so no other solver is needed to judge one. */
class LinearProgramTest {
    /** Its rows hold at one point, and many are tight there. */
    private static LinearProgram feasible(Random random) {
        int columns = 2 + random.nextInt(30);
        double[] inside = random.ints(columns, -2, 3).asDoubleStream().toArray();
        List<LinearRow> rows = new ArrayList<>();
        for (int count = 1 + random.nextInt(40); rows.size() < count; ) {
            int[] used = random.ints(4, 0, columns).distinct().sorted().toArray();
            LinearRow row = new LinearRow(
                    used,
                    random.ints(used.length, -3, 4).mapToDouble(k -> k + 0.5).toArray(),
                    0,
                    0);
            double value = row.activity(inside);
            rows.add(row.within(
                    random.nextBoolean() ? Double.NEGATIVE_INFINITY : value - random.nextInt(2),
                    value + random.nextInt(2)));
        }
        return new LinearProgram(rows, filled(columns, -3), filled(columns, 3), filled(columns, 3));
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    @Test
    void theBoundIsTheCostOfAFeasiblePointFromAnyStart() {
        Random random = new Random(5);
        for (int trial = 0; trial < 300; trial++) {
            LinearProgram program = feasible(random);
            Basis start = Basis.SLACK;
            for (int again = 0; again < 2; again++) {
                double[] costs = random.ints(program.scales().length, -4, 5)
                        .asDoubleStream()
                        .toArray();
                LinearProgram.Vertex vertex = program.minimize(costs, start, () -> true);
                double cost = IntStream.range(0, costs.length)
                        .mapToDouble(j -> costs[j] * vertex.point()[j])
                        .sum();

                assertThat(vertex.bound()).as("trial %d", trial).isCloseTo(cost, within(1e-6));
                assertThat(program.rows())
                        .allSatisfy(row -> assertThat(row.activity(vertex.point()))
                                .isBetween(row.least() - 1e-6, row.most() + 1e-6));
                start = vertex.basis();
            }
        }
    }

    @Test
    void rowsThatContradictHaveAnEndlessBound() {
        LinearRow sum = new LinearRow(new int[] {0, 1}, new double[] {1, 1}, 3, 9);
        LinearRow difference = new LinearRow(new int[] {0, 1}, new double[] {1, -1}, 1.5, 9);
        LinearProgram program = new LinearProgram(List.of(sum, difference), filled(2, 0), filled(2, 2), filled(2, 2));

        assertThat(program.minimize(filled(2, 1), Basis.SLACK, () -> true).bound())
                .isEqualTo(Double.POSITIVE_INFINITY);
    }
}
