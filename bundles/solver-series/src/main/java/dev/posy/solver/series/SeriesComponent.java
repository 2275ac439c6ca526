package dev.posy.solver.series;

import dev.posy.api.SolverId;
import dev.posy.api.tree.Handler;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The handler as a service, under its bundle's version. */
@Component(service = Handler.class)
public final class SeriesComponent extends SeriesHandler {
    private final SolverId id;

    @Activate
    public SeriesComponent(BundleContext context) {
        id = new SolverId(super.id().name(), context.getBundle().getVersion().toString());
    }

    @Override
    public SolverId id() {
        return id;
    }
}
