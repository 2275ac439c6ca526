package dev.posy.api.uncertainty;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import org.osgi.annotation.versioning.ProviderType;

/** The ranges, distributions and cases of a model. No one program states them all, so the model is solved in stages. Immutable. */
@ProviderType
public interface Uncertainty {
    /** The model with all of this left out. */
    Model nominal();

    /**
     * The model with each of its cases written out, so that its one program says it all.
     *
     * @throws dev.posy.api.InputException if it has ranges or distributions
     */
    Model whole();

    /**
     * Finds the design that holds everywhere, on the calling thread. {@link dev.posy.api.solve.ModelSolve} calls this.
     *
     * @param nominal the answer of {@link #nominal}
     * @return an answer with the fact {@link Robustness}, unless the model is {@linkplain dev.posy.api.job.Refused refused}
     */
    Explanation solve(Explanation nominal, Stages stages, Options options);
}
