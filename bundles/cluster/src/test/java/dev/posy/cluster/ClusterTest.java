package dev.posy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.core.HazelcastInstance;
import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.PartSolver;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.Strategy;
import dev.posy.api.Warning;
import dev.posy.fixtures.Catalogue;
import dev.posy.fixtures.Family;
import dev.posy.fixtures.Loopback;
import dev.posy.fixtures.RandomProgram;
import dev.posy.solver.discrete.DiscreteHandler;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class ClusterTest {
    private static final Options LOCAL = Options.defaults().withSolver("relaxation");
    private static final SolverId ECHO = new SolverId("echo", "1");
    private static final AtomicInteger LOADS = new AtomicInteger();
    private static final AtomicInteger CHOOSERS = new AtomicInteger();
    private static final DiscreteHandler HANDLER = new DiscreteHandler() {
        @Override
        public UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted) {
            CHOOSERS.incrementAndGet();
            return super.load(part, wanted);
        }
    };
    private static final HazelcastCluster CLUSTER = new HazelcastCluster();
    private static final CheckingSolverService SERVICE = new CheckingSolverService();
    private static final Address ADDRESS = Loopback.freeAddress();
    private static ClusterService.Worker worker;

    private final List<Warning> warnings = new ArrayList<>();

    @BeforeAll
    static void start() {
        RelaxationSolver solver = new RelaxationSolver();
        solver.addCluster(CLUSTER);
        SERVICE.addSolver(solver);
        CLUSTER.addPartSolver(solver);
        SERVICE.addCluster(CLUSTER);
        CLUSTER.addPartSolver(HANDLER);
        SERVICE.addHandler(HANDLER);
        CLUSTER.addPartSolver(new PartSolver() {
            @Override
            public SolverId id() {
                return ECHO;
            }

            @Override
            public UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted) {
                LOADS.incrementAndGet();
                return question -> new byte[] {part[0], question[0]};
            }
        });
        worker = CLUSTER.listen(ADDRESS, List.of());
    }

    @AfterAll
    static void stop() {
        SERVICE.close();
        CLUSTER.close();
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void givesTheLocalAnswerBitForBit(Strategy strategy) {
        Stream.concat(
                        Stream.of(Family.BOUNDARY, Family.BUDGET).map(family -> family.program(5, 1)),
                        IntStream.range(0, 20).mapToObj(RandomProgram::of))
                .forEach(program -> {
                    Options options = LOCAL.withStrategy(strategy).withMaxRounds(30);
                    Result here = SERVICE.solve(program, options).result().join();
                    Result there = SERVICE.solve(program, options.withWorkers(List.of(ADDRESS)))
                            .result()
                            .join();
                    assertThat(there.outcome()).hasSameClassAs(here.outcome());
                    assertThat(there.rounds()).isEqualTo(here.rounds());
                    assertThat(there.warnings()).isEqualTo(here.warnings());
                    assertThat(there.outcome().best().map(Design::logs).orElse(null))
                            .isEqualTo(here.outcome().best().map(Design::logs).orElse(null));
                });
    }

    @Test
    void carriesTheSubsystemsOwnSearches() {
        Program lines = Catalogue.lines(30, 1);
        Result here = SERVICE.solve(lines, LOCAL).result().join();
        Result there = SERVICE.solve(lines, LOCAL.withWorkers(List.of(ADDRESS)))
                .result()
                .join();
        assertThat(CHOOSERS).hasValue(30);
        assertThat(there.outcome()).isInstanceOf(Outcome.Optimal.class);
        assertThat(there.outcome().best().orElseThrow().logs())
                .isEqualTo(here.outcome().best().orElseThrow().logs());
    }

    @Test
    void shipsPartsOnceKeepsJobsApartAndReleasesThem() {
        LOADS.set(0);
        try (ClusterService.Session one = open(CLUSTER, 0, ADDRESS);
                ClusterService.Session other = open(CLUSTER, 50, ADDRESS)) {
            for (int round = 0; round < 3; round++) {
                assertAnswers(one, 0, round);
                assertAnswers(other, 50, round);
            }
            assertThat(LOADS).hasValue(2 * PARTS);
            assertThat(worker.jobs()).isEqualTo(2);
        }
        await(() -> worker.jobs() == 0);
    }

    @Test
    void releasesAJobThatIsCancelledWhileItsPartsAreOnTheWay() {
        for (int job = 0; job < 5; job++) {
            AtomicBoolean first = new AtomicBoolean(true);
            try (ClusterService.Session session =
                    CLUSTER.open(List.of(ADDRESS), ECHO, Collections.nCopies(40, new byte[1 << 20]), warnings::add)) {
                session.ask(new byte[1], () -> first.getAndSet(false));
            }
        }
        await(() -> worker.jobs() == 0);
    }

    @Test
    void releasesTheJobOfACallerThatIsGone() {
        try (HazelcastCluster caller = new HazelcastCluster()) {
            assertAnswers(open(caller, 0, ADDRESS), 0, 1);
            assertThat(worker.jobs()).isEqualTo(1);
        }
        await(() -> worker.jobs() == 0);
    }

    @Test
    void goesOnAsAWorkerJoinsAndLeaves() {
        try (ClusterService.Session job = open(CLUSTER, 0, ADDRESS)) {
            assertAnswers(job, 0, 1);
            try (ClusterService.Worker joiner = CLUSTER.listen(Loopback.freeAddress(), List.of(ADDRESS))) {
                await(() -> {
                    assertAnswers(job, 0, 2);
                    return joiner.jobs() == 1;
                });
            }
            assertAnswers(job, 0, 3);
            assertThat(warnings).extracting(Warning::code).containsExactly("worker-lost");
        }
    }

    @Test
    void takesInAListedWorkerThatStartsLate() {
        Address late = Loopback.freeAddress();
        try (ClusterService.Session job = open(CLUSTER, 0, ADDRESS, late);
                ClusterService.Worker latecomer = CLUSTER.listen(late, List.of())) {
            assertThat(warnings).extracting(Warning::code).containsExactly("worker-missing");
            await(() -> {
                assertAnswers(job, 0, 1);
                return latecomer.jobs() == 1;
            });
        }
    }

    @Test
    void refusesAnotherVersionByName() {
        assertThatThrownBy(() -> CLUSTER.open(List.of(ADDRESS), new SolverId("echo", "2"), List.of(), warnings::add))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(ADDRESS.toString(), "echo 2", "echo 1");
    }

    @Test
    void refusesAnAddressThatIsTaken() {
        assertThatThrownBy(() -> CLUSTER.listen(ADDRESS, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot listen here");
    }

    record Stranger() implements Callable<String>, Serializable {
        @Override
        public String call() {
            return "ran";
        }
    }

    @Test
    void refusesJavaSerialization() {
        ClientConfig config = new ClientConfig().setClusterName("posy").setProperty("hazelcast.logging.type", "none");
        config.getNetworkConfig()
                .addAddress(ADDRESS.toString())
                .getAutoDetectionConfig()
                .setEnabled(false);
        HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
        try {
            assertThatThrownBy(() -> client.getExecutorService(Configs.EXECUTOR)
                            .submit(new Stranger())
                            .get())
                    .hasStackTraceContaining("Stranger is not allowed");
        } finally {
            client.shutdown();
        }
    }

    private static final int PARTS = 300;

    private ClusterService.Session open(ClusterService caller, int first, Address... workers) {
        return caller.open(
                List.of(workers),
                ECHO,
                IntStream.range(0, PARTS)
                        .mapToObj(part -> new byte[] {(byte) (first + part)})
                        .toList(),
                warnings::add);
    }

    private static void assertAnswers(ClusterService.Session job, int first, int question) {
        assertThat(job.ask(new byte[] {(byte) question}, () -> true).orElseThrow())
                .containsExactlyElementsOf(IntStream.range(0, PARTS)
                        .mapToObj(part -> new byte[] {(byte) (first + part), (byte) question})
                        .toList());
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.interrupted()).as("timed out").isFalse();
            java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
        }
    }
}
