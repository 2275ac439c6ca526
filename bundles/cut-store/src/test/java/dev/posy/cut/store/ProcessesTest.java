package dev.posy.cut.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.CutStore;
import dev.posy.api.CutStoreService;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.fixtures.Family;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProcessesTest extends StoreFixture {
    private static final int SIZE = 60;

    /** Solves plants with the seeds that it is given, and prints how many rounds are saved after each round. */
    static final class Child {
        public static void main(String[] arguments) throws IOException {
            PrintStream out = System.out;
            CheckingSolverService service = new CheckingSolverService();
            // Each round waits for the one before to be saved, and the child waits to be killed, so no race decides the
            // test.
            Semaphore saves = new Semaphore(0);
            service.addSolver(around(
                    Solver.class,
                    new RelaxationSolver(),
                    (name, values) -> {
                        if (name.equals("solve")) {
                            values[0] = paced((Solver.Task) values[0], saves);
                        }
                    },
                    UnaryOperator.identity()));
            service.addCutStores(around(
                    CutStoreService.class,
                    new SqliteStores(),
                    (name, values) -> {},
                    opened -> opened instanceof CutStore store ? counted(store, saves) : opened));
            Options options = Options.defaults().withSolver("relaxation").withCutStore(Path.of(arguments[0]));
            for (int seed = 1; seed < arguments.length; seed++) {
                Program program = Family.PLANT.program(SIZE, Long.parseLong(arguments[seed]));
                Result result = service.solve(program, options, round -> out.println(round.savedRounds()))
                        .result()
                        .join();
                if (!result.warnings().isEmpty()) {
                    throw new IllegalStateException(result.warnings().toString());
                }
            }
            System.in.readAllBytes();
        }

        private static CutStore counted(CutStore store, Semaphore saves) {
            AtomicBoolean saving = new AtomicBoolean();
            return around(CutStore.class, store, (name, values) -> saving.set(name.equals("save")), returned -> {
                saves.release(saving.get() ? 1 : 0);
                return returned;
            });
        }

        private static Solver.Task paced(Solver.Task task, Semaphore saves) {
            AtomicBoolean pending = new AtomicBoolean();
            return around(
                    Solver.Task.class,
                    task,
                    (name, values) -> {
                        if (name.equals("report") && pending.getAndSet(!((List<?>) values[2]).isEmpty())) {
                            saves.acquireUninterruptibly();
                        }
                    },
                    UnaryOperator.identity());
        }

        /** Calls {@code before} with each method's name and arguments, and {@code after} with what it returns. */
        private static <T> T around(
                Class<T> type, T inner, BiConsumer<String, Object[]> before, UnaryOperator<Object> after) {
            return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                    type.getClassLoader(), new Class<?>[] {type}, (proxy, method, values) -> {
                        if (method.getName().equals("equals")) {
                            return proxy == values[0];
                        }
                        before.accept(method.getName(), values);
                        return after.apply(method.invoke(inner, values));
                    }));
        }
    }

    private Process start(String... seeds) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                // A killed process cannot remove the driver's native library, which it unpacks.
                "-Dorg.sqlite.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                file().toString()));
        command.addAll(List.of(seeds));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    @Test
    @Timeout(600)
    void aKilledProcessLosesNoRoundThatItReportedSaved() throws Exception {
        Program program = Family.PLANT.program(SIZE, 1);
        Options storeless = Options.defaults().withSolver("relaxation");
        int coldRounds = solve(program, storeless).rounds();
        int mostSaved = 0;
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Files.deleteIfExists(file());
            Process child = start("1");
            int saved = 0;
            try (BufferedReader rounds = child.inputReader()) {
                for (int wait = random.nextInt(1, coldRounds); wait > 0; wait--) {
                    saved = Integer.parseInt(rounds.readLine());
                }
                Thread.sleep(random.nextInt(30));
                child.destroyForcibly().waitFor();
            }
            // A solve is repeatable, so a run that stops at the same round says how many cuts those rounds had.
            int expected = saved == 0
                    ? 0
                    : service.solve(program, storeless.withMaxRounds(saved))
                            .result()
                            .join()
                            .cuts()
                            .optimality();
            assertThat(export(file())
                            .lines()
                            .filter(line -> line.startsWith("optimality"))
                            .count())
                    .isGreaterThanOrEqualTo(expected);
            Result resumed = solve(program);
            assertThat(resumed.warnings()).isEmpty();
            assertThat(resumed.cuts().reused()).isGreaterThanOrEqualTo(expected);
            assertThat(resumed.rounds()).isLessThanOrEqualTo(coldRounds - saved + 4);
            mostSaved = Math.max(mostSaved, saved);
        }
        assertThat(mostSaved).isGreaterThan(2);
    }

    @Test
    @Timeout(300)
    void twoProcessesShareANewStore() throws Exception {
        List<Process> children = List.of(start("1", "2", "3"), start("4", "2", "5"));
        for (Process child : children) {
            child.getOutputStream().close();
            assertThat(child.waitFor()).isZero();
        }
        for (int seed = 1; seed <= 5; seed++) {
            assertThat(solve(Family.PLANT.program(SIZE, seed)).rounds()).isLessThanOrEqualTo(1);
        }
    }
}
