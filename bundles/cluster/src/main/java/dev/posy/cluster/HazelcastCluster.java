package dev.posy.cluster;

import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.PartSolver;
import dev.posy.api.SolverId;
import dev.posy.api.Warning;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The {@link ClusterService}. Hazelcast starts only when a job or a worker needs it. */
@Component(service = ClusterService.class, immediate = true, configurationPid = "dev.posy.cluster")
@Designate(ocd = HazelcastCluster.Configuration.class)
public final class HazelcastCluster implements ClusterService, AutoCloseable {
    /** The settings in Configuration Admin. */
    @ObjectClassDefinition(name = "Posy cluster")
    public @interface Configuration {
        @AttributeDefinition(
                name = "Workers",
                description = "HOST:PORT,... for relaxation solves that name no workers.",
                required = false)
        String workers() default "";
    }

    private final Links links = new Links();
    private final List<PartSolver> solvers = new CopyOnWriteArrayList<>();
    private final List<MemberWorker> workers = new CopyOnWriteArrayList<>();
    private volatile String configured = "";

    @Activate
    @Modified
    void configure(Configuration configuration) {
        configured = configuration.workers();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addPartSolver(PartSolver solver) {
        solvers.add(solver);
    }

    public void removePartSolver(PartSolver solver) {
        solvers.remove(solver);
        workers.forEach(worker -> worker.forget(solver));
    }

    @Override
    public List<Address> configuredWorkers() {
        try {
            return Pattern.compile(",")
                    .splitAsStream(configured)
                    .filter(text -> !text.isBlank())
                    .map(Address::parse)
                    .toList();
        } catch (IllegalArgumentException malformed) {
            throw new InputException(Fault.in("dev.posy.cluster", "in workers, " + malformed.getMessage()));
        }
    }

    @Override
    public Session open(List<Address> addresses, SolverId module, List<byte[]> parts, Consumer<Warning> warnings) {
        List<Link> taken = links.take(addresses);
        ClusterSession session = new ClusterSession(taken, module, parts, warnings, () -> links.giveBack(taken));
        try {
            session.greet();
            return session;
        } catch (RuntimeException refused) {
            session.close();
            throw refused;
        }
    }

    @Override
    public Worker listen(Address address, List<Address> peers) {
        MemberWorker worker = new MemberWorker(address, peers, solvers);
        workers.removeIf(old -> !old.isRunning());
        workers.add(worker);
        return worker;
    }

    /** Running jobs go on locally. */
    @Deactivate
    @Override
    public void close() {
        links.close();
        workers.forEach(MemberWorker::close);
    }
}
