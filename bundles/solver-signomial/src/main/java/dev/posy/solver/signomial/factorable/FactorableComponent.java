package dev.posy.solver.signomial.factorable;

import dev.posy.api.SolverId;
import dev.posy.api.search.Search;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The search as a service, under its bundle's version. */
@Component(service = Search.class)
public final class FactorableComponent extends FactorableSearch {
    private final SolverId id;

    @Activate
    public FactorableComponent(BundleContext context) {
        id = new SolverId(super.id().name(), context.getBundle().getVersion().toString());
    }

    @Override
    public SolverId id() {
        return id;
    }
}
