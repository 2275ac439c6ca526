package dev.posy.workbench.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Progress;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TaskTest {
    @Test
    void keepsFewRoundsOfALongSolveWithItsFirstAndItsLast() {
        Task task = new Task();
        task.begin(() -> null, Optional::empty);
        IntStream.rangeClosed(1, 100_000).forEach(round -> task.hear(new Progress(round, 1, 2, 0)));
        assertThat(task.course().rounds())
                .extracting(Progress::round)
                .hasSizeBetween(100, 200)
                .isSorted()
                .startsWith(1)
                .endsWith(100_000)
                .anyMatch(round -> Math.abs(round - 50_000) < 1000);
    }
}
