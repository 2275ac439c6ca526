package dev.posy.workbench.host;

import dev.posy.api.ModelService;
import dev.posy.api.SolverId;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.editing.Language;
import dev.posy.api.output.ChartService;
import dev.posy.api.output.OutputFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The services as they are at each moment. Asking for one that is missing throws {@link Unavailable}. */
public interface Services {
    /** The solver service at each moment, for a solve that outlives an update of it. There must be one now. */
    Supplier<Optional<SolverService>> solverOverTime();

    /** The solver modules, and then the searches that call them. */
    List<SolverId> modules();

    ModelService models();

    StudyService studies();

    ChartService charts();

    OutputFormat format(String extension);

    Optional<Language> languageOf(Source file);

    /** How often something that reads models has come or gone. */
    int readerChanges();
}
