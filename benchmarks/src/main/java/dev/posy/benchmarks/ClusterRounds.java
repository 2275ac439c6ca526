package dev.posy.benchmarks;

import dev.posy.adapter.exchange.JsonAdapter;
import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.api.Options;
import dev.posy.api.PartSolver;
import dev.posy.api.Program;
import dev.posy.api.SolverId;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.cluster.HazelcastCluster;
import dev.posy.fixtures.Family;
import dev.posy.fixtures.Loopback;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Prints what a round costs with one worker on loopback, as a table with tabs. The overhead is the time of a round whose
 * messages have the real sizes and whose parts answer at once.
 *
 * <p>Arguments: a further program in JSON, and the number of its subsystems.
 */
public final class ClusterRounds {
    private static final int RUNS = 5;
    private static final int WARM_UP_TERMS = 300_000;
    private static final int ECHOES = 101;
    private static final SolverId ECHO = new SolverId("echo", "1");

    /** The relaxation module's worker side, with its traffic counted. */
    private static final class Meter implements PartSolver {
        final RelaxationSolver solver = new RelaxationSolver();
        final AtomicLong shipped = new AtomicLong();
        final AtomicLong answered = new AtomicLong();
        volatile int asked;

        @Override
        public SolverId id() {
            return solver.id();
        }

        @Override
        public UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted) {
            shipped.addAndGet(part.length + 2L * Integer.BYTES);
            UnaryOperator<byte[]> loaded = solver.load(part, wanted);
            return question -> {
                byte[] answer = loaded.apply(question);
                asked = question.length;
                answered.addAndGet(answer.length + (long) Integer.BYTES);
                return answer;
            };
        }
    }

    private static final class Echo implements PartSolver {
        @Override
        public SolverId id() {
            return ECHO;
        }

        @Override
        public UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted) {
            return question -> part;
        }
    }

    private ClusterRounds() {}

    public static void main(String[] arguments) throws IOException {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        out.println(
                "Program\tShipped once\tSent each round\tReturned each round\tOverhead of a round\tRounds\tOn the worker, times a local solve\tSubsystems' share");
        for (int size : new int[] {1000, 10_000}) {
            out.println(measure("plant " + size, Family.PLANT.program(size, 1), size));
        }
        Path cases = Path.of(arguments[0]);
        Program program = new JsonAdapter().read(Source.of(cases)).program();
        out.println(measure(
                String.valueOf(cases.getFileName()).replace(".json", ""), program, Integer.parseInt(arguments[1])));
    }

    private static String measure(String name, Program program, int size) {
        Address address = Loopback.freeAddress();
        Meter meter = new Meter();
        try (HazelcastCluster cluster = new HazelcastCluster();
                CheckingSolverService service = new CheckingSolverService()) {
            Stopwatch timed = new Stopwatch(cluster);
            meter.solver.addCluster(timed);
            service.addSolver(meter.solver);
            List.of(meter, new Echo()).forEach(cluster::addPartSolver);
            cluster.listen(address, List.of());
            Options local = Options.defaults().withSolver("relaxation");
            Options remote = local.withWorkers(List.of(address));
            int rounds = service.solve(program, remote).result().join().rounds();
            long shipped = meter.shipped.get();
            long returned = meter.answered.get() / rounds;
            // This only warms the JVM up.
            median(
                    1 + WARM_UP_TERMS / program.termCount(),
                    () -> service.solve(program, local).result().join());
            double here =
                    median(RUNS, () -> service.solve(program, local).result().join());
            timed.nanos.set(0);
            long start = System.nanoTime();
            double there =
                    median(RUNS, () -> service.solve(program, remote).result().join());
            double share = (double) timed.nanos.get() / (System.nanoTime() - start);
            List<byte[]> answers = Collections.nCopies(size, new byte[(int) (returned / size) - Integer.BYTES]);
            try (ClusterService.Session echo = cluster.open(List.of(address), ECHO, answers, warning -> {})) {
                double overhead = median(
                        ECHOES,
                        () -> echo.ask(new byte[meter.asked], () -> true).orElseThrow());
                return String.format(
                        Locale.ROOT,
                        "`%s`\t%.0f kB\t%d B\t%.0f kB\t%.1f ms\t%d\t%.2f\t%.0f%%",
                        name,
                        shipped / 1e3,
                        meter.asked + size / Byte.SIZE,
                        returned / 1e3,
                        overhead,
                        rounds,
                        there / here,
                        100 * share);
            }
        }
    }

    /** Adds up the time that solves spend waiting for rounds. */
    private record Stopwatch(ClusterService cluster, AtomicLong nanos) implements ClusterService {
        Stopwatch(ClusterService cluster) {
            this(cluster, new AtomicLong());
        }

        @Override
        public List<Address> configuredWorkers() {
            return List.of();
        }

        @Override
        public Worker listen(Address address, List<Address> peers) {
            return cluster.listen(address, peers);
        }

        @Override
        public Session open(List<Address> workers, SolverId module, List<byte[]> parts, Consumer<Warning> warnings) {
            Session session = cluster.open(workers, module, parts, warnings);
            return new Session() {
                @Override
                public Optional<List<byte[]>> ask(byte[] question, BooleanSupplier wanted) {
                    long start = System.nanoTime();
                    Optional<List<byte[]>> answers = session.ask(question, wanted);
                    nanos.addAndGet(System.nanoTime() - start);
                    return answers;
                }

                @Override
                public void close() {
                    session.close();
                }
            };
        }
    }

    private static double median(int runs, Supplier<?> work) {
        double[] millis = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            millis[run] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        return millis[runs / 2];
    }
}
