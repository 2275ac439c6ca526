package dev.posy.solver.relaxation;

import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The module as a service, under its bundle's version. */
@Component(service = Solver.class)
public final class RelaxationComponent extends RelaxationSolver {
    private final String version;

    @Activate
    public RelaxationComponent(BundleContext context) {
        version = context.getBundle().getVersion().toString();
    }

    @Override
    public SolverId id() {
        return new SolverId(super.id().name(), version);
    }
}
