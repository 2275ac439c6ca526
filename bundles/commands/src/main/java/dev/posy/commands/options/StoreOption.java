package dev.posy.commands.options;

import dev.posy.api.CutStoreService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.commands.session.Services;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the cut store, for commands that need one. */
public final class StoreOption {
    @Option(
            names = "--cuts",
            paramLabel = "FILE",
            scope = picocli.CommandLine.ScopeType.INHERIT,
            description = "The cut store. In a host, the configured one is the default.")
    private @Nullable Path file;

    public Path get(Services services) {
        return Optional.ofNullable(file)
                .or(() -> services.host().cutStores().flatMap(CutStoreService::configuredFile))
                .orElseThrow(() -> new InputException(Fault.in("posy", "name the store with --cuts FILE")));
    }

    /** The same, for a command that has no use for a new, empty store. */
    public Path existing(Services services) {
        Path store = get(services);
        if (!Files.exists(store)) {
            throw InputException.of(store, new NoSuchFileException(store.toString()));
        }
        return store;
    }
}
