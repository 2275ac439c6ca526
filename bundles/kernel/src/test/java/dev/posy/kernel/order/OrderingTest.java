package dev.posy.kernel.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.kernel.sparse.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderingTest {
    private static Elimination eliminate(int unknowns, IntFunction<int[]> clique) {
        return Ordering.of(
                unknowns, Lists.of(IntStream.range(0, unknowns).mapToObj(clique).toList()));
    }

    private static long storedEntries(Elimination elimination) {
        return Arrays.stream(elimination.rows)
                .mapToLong(rows -> rows.length * (rows.length + 1L) / 2)
                .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 30_000})
    void aPathARingAndATreeFillLinearly(int count) {
        Random random = new Random(count);
        List<IntFunction<int[]>> shapes = List.of(
                u -> new int[] {u, u == 0 ? 1 : u - 1},
                u -> new int[] {u, (u + 1) % count},
                u -> new int[] {u, u == 0 ? 1 : (u - 1) / 2},
                u -> new int[] {u, u == 0 ? 1 : random.nextInt(Math.max(0, u - 30), u)});
        for (IntFunction<int[]> shape : shapes) {
            Elimination elimination = eliminate(count, shape);
            assertThat(elimination.groups.items()).hasSize(count).doesNotHaveDuplicates();
            assertThat(storedEntries(elimination)).isLessThan(12L * count);
            assertThat(elimination.multiplications()).isLessThan(40.0 * count);
        }
    }

    /** A band would take n·b²/2 multiplications, with b two layers of the cube. */
    @Test
    void aCubeCostsFarLessThanItsBand() {
        int side = 16;
        int count = side * side * side;
        Elimination elimination = eliminate(
                count,
                u -> IntStream.concat(
                                IntStream.of(u),
                                IntStream.of(1, side, side * side)
                                        .flatMap(step -> IntStream.of(-1, 1)
                                                .filter(way ->
                                                        u / step % side + way >= 0 && u / step % side + way < side)
                                                .map(way -> u + way * step)))
                        .toArray());
        assertThat(elimination.groups.items()).hasSize(count).doesNotHaveDuplicates();
        assertThat(elimination.multiplications()).isLessThan(count * Math.pow(2 * side * side, 2) / 2 / 2);
    }
}
