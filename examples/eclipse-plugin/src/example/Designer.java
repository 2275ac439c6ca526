package example;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.ModelService;
import dev.posy.api.Options;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.solve.ModelSolve;
import java.nio.file.Path;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.ServiceCaller;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** Solves the model that the command line names. */
public final class Designer implements IApplication {
    private final ServiceCaller<ModelService> models = new ServiceCaller<>(Designer.class, ModelService.class);
    private final ServiceCaller<SolverService> solver = new ServiceCaller<>(Designer.class, SolverService.class);

    @Override
    public Object start(IApplicationContext context) {
        Model model = models.current().orElseThrow().read(Source.of(Path.of(Platform.getApplicationArgs()[0])));
        Explanation answer = ModelSolve.start(solver::current, model, Options.defaults()).await();
        System.out.println("cost " + answer.cost().orElseThrow() + " by " + answer.result().solvers());
        return EXIT_OK;
    }

    @Override
    public void stop() {}
}
