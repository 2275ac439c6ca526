package dev.posy.solver.relaxation;

import dev.posy.api.ClusterService;
import dev.posy.api.PartSolver;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The module as a service, under its bundle's version. */
@Component(service = {Solver.class, PartSolver.class})
public final class RelaxationComponent extends RelaxationSolver {
    private final String version;

    @Activate
    public RelaxationComponent(BundleContext context) {
        version = context.getBundle().getVersion().toString();
    }

    @Override
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addCluster(ClusterService cluster) {
        super.addCluster(cluster);
    }

    @Override
    public void removeCluster(ClusterService cluster) {
        super.removeCluster(cluster);
    }

    @Override
    public SolverId id() {
        return new SolverId(super.id().name(), version);
    }
}
