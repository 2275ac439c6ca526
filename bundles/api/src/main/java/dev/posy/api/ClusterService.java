package dev.posy.api;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Carries the parts of a solve to workers on other machines. Only the module that made a part knows what it means. */
@ProviderType
public interface ClusterService {
    /** The workers that the host has configured, for solves that name none. */
    List<Address> configuredWorkers();

    /**
     * Starts a job. Each part goes to its worker with the first question, and stays there.
     *
     * @param module the workers must have a {@link PartSolver} with this name and version
     * @param warnings hears of workers that are missing or lost
     * @throws InputException if no worker answers, or one has another version
     */
    Session open(List<Address> workers, SolverId module, List<byte[]> parts, Consumer<Warning> warnings);

    /**
     * Makes this host a worker.
     *
     * @param peers workers to form one cluster with, if any
     * @throws InputException if the address cannot be used
     */
    Worker listen(Address address, List<Address> peers);

    /** One job's use of the workers, from one thread. Closing it releases its parts. */
    @ProviderType
    interface Session extends AutoCloseable {
        /** Each part's answer, in order. Empty if no worker is left, or the answers are no longer wanted. */
        Optional<List<byte[]>> ask(byte[] question, BooleanSupplier wanted);

        @Override
        void close();
    }

    /** A running worker. */
    @ProviderType
    interface Worker extends AutoCloseable {
        /** How many jobs have parts here. */
        int jobs();

        /** Whether no other worker is in its cluster. */
        default boolean isAlone() {
            return false;
        }

        @Override
        void close();
    }
}
