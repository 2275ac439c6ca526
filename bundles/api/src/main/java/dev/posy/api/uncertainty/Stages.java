package dev.posy.api.uncertainty;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.StopReason;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Solves the models that one answer needs, one after another and within one time limit. For one thread. */
@ProviderType
public interface Stages {
    /** Solves a model whose optimum may become the answer, and waits. Whoever listens to the solve hears its rounds. */
    Explanation solve(Model model, Options options);

    /** The same for a question on the side, which nobody hears. */
    Explanation ask(Model model, Options options);

    /** Why no further solve will get anywhere, if that is so. */
    Optional<StopReason> stopReason();
}
