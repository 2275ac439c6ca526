package dev.posy.api;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ConsumerType;

/** A solver module's side on a worker of the {@link ClusterService}. */
@ConsumerType
public interface PartSolver {
    SolverId id();

    /** Makes a part ready, and returns what answers its questions, one at a time. */
    UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted);
}
