package dev.posy.cluster;

import com.hazelcast.client.Client;
import com.hazelcast.client.ClientListener;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.PartSolver;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Hazelcast member that keeps jobs' parts and answers their batches. */
final class MemberWorker implements ClusterService.Worker, ClientListener {
    private static final Logger LOG = LoggerFactory.getLogger(MemberWorker.class);

    /** One job's parts, ready to answer. */
    private static final class Holding {
        final PartSolver solver;
        final Map<Integer, UnaryOperator<byte[]>> parts = new ConcurrentHashMap<>();
        volatile boolean wanted = true;

        Holding(PartSolver solver) {
            this.solver = solver;
        }
    }

    private final List<PartSolver> solvers;
    private final Map<Batch.Key, Holding> jobs = new ConcurrentHashMap<>();
    private final HazelcastInstance member;

    /** {@code solvers} is a live list. */
    MemberWorker(Address address, List<Address> peers, List<PartSolver> solvers) {
        this.solvers = solvers;
        try {
            InetAddress host = InetAddress.getByName(address.host());
            if (host.isAnyLocalAddress()) {
                throw refusal(address, "give the one address that callers use");
            }
            Config config = Configs.member(address, peers);
            // A batch can come as soon as the member has joined, which is before this call returns.
            config.getUserContext().put(MemberWorker.class.getName(), this);
            member = Hazelcast.newHazelcastInstance(config);
        } catch (UnknownHostException unknown) {
            throw refusal(address, "the host is not known");
        } catch (HazelcastException | IllegalStateException broken) {
            throw refusal(address, String.valueOf(broken.getMessage()));
        }
        member.getClientService().addClientListener(this);
        // Partitions get their owners when one is first asked for.
        member.getPartitionService().getPartition(0).getOwner();
    }

    @Override
    public boolean isAlone() {
        return member.getCluster().getMembers().size() == 1;
    }

    private static InputException refusal(Address address, String cause) {
        return new InputException(Fault.in(address.toString(), "cannot listen here: " + cause));
    }

    static Reply answer(Batch batch, HazelcastInstance member) {
        MemberWorker worker =
                (MemberWorker) Objects.requireNonNull(member.getUserContext().get(MemberWorker.class.getName()));
        Reply reply = worker.answer(batch);
        // The caller may have died while the batch was waiting for a thread.
        if (member.getClientService().getConnectedClients().stream()
                .noneMatch(client -> client.getUuid().equals(batch.key.caller()))) {
            worker.release(batch.key);
        }
        return reply;
    }

    private Reply answer(Batch batch) {
        if (batch.parts.isEmpty()) {
            release(batch.key);
        }
        PartSolver solver = solvers.stream()
                .filter(installed -> installed.id().equals(batch.module))
                .findFirst()
                .orElse(null);
        if (solver == null) {
            String installed =
                    solvers.stream().map(other -> other.id().toString()).collect(Collectors.joining(", "));
            return Reply.refused("this solve runs " + batch.module + ", and the worker has "
                    + (installed.isEmpty() ? "no such module" : installed));
        } else if (batch.parts.isEmpty()) {
            return Reply.NOTHING;
        }
        try {
            return answer(batch, jobs.computeIfAbsent(batch.key, unused -> new Holding(solver)));
        } catch (RuntimeException | OutOfMemoryError broken) {
            LOG.warn("A batch failed", broken);
            release(batch.key);
            if (broken instanceof OutOfMemoryError) {
                // Hazelcast would swallow it, and it is for the host to say whether the process can go on.
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), broken);
            }
            return Reply.refused("it threw " + broken);
        }
    }

    private static Reply answer(Batch batch, Holding job) {
        job.parts.keySet().removeIf(part -> !batch.parts.get(part));
        batch.shipped.entrySet().parallelStream()
                .forEach(part -> job.parts.put(part.getKey(), job.solver.load(part.getValue(), () -> job.wanted)));
        if (job.parts.size() < batch.parts.cardinality()) {
            return Reply.NOTHING;
        }
        List<byte[]> answers = batch.parts.stream().mapToObj(job.parts::get).toList().parallelStream()
                .map(part -> job.wanted ? part.apply(batch.question) : new byte[0])
                .toList();
        return job.wanted ? new Reply(answers, "") : Reply.NOTHING;
    }

    private void release(Batch.Key key) {
        Optional.ofNullable(jobs.remove(key)).ifPresent(job -> job.wanted = false);
    }

    private void releaseIf(Predicate<Map.Entry<Batch.Key, Holding>> over) {
        jobs.entrySet().stream().filter(over).map(Map.Entry::getKey).forEach(this::release);
    }

    /** Lets go of a module that is being removed. */
    void forget(PartSolver solver) {
        releaseIf(job -> job.getValue().solver.equals(solver));
    }

    @Override
    public void clientConnected(Client client) {
        LOG.debug("{} has connected", client.getSocketAddress());
    }

    @Override
    public void clientDisconnected(Client client) {
        releaseIf(job -> job.getKey().caller().equals(client.getUuid()));
    }

    boolean isRunning() {
        return member.getLifecycleService().isRunning();
    }

    @Override
    public int jobs() {
        return jobs.size();
    }

    /** The partitions hold no data, so there is nothing to hand over first. */
    @Override
    public void close() {
        member.getLifecycleService().terminate();
        releaseIf(job -> true);
    }
}
