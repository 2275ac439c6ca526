package dev.posy.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** A running Felix. Its cache is a folder of its own, so the installation can be read-only and shared. */
final class Host implements AutoCloseable {
    private static final long STOP_MILLIS = 10_000;

    private final Path cache;
    private final Framework framework;

    Host(Path home) throws IOException, BundleException {
        cache = Files.createTempDirectory("posy-");
        framework = new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, cache.toString()));
        try {
            framework.start();
            start(home.resolve("bundles"), home.resolve("deploy"));
        } catch (IOException | BundleException broken) {
            close();
            throw broken;
        }
    }

    private void start(Path... folders) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (Path folder : folders) {
            for (Path jar : jars(folder)) {
                // A reference is read in place, not copied into the cache.
                bundles.add(framework.getBundleContext().installBundle("reference:" + jar.toUri()));
            }
        }
        for (Bundle bundle : bundles) {
            if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
        }
    }

    private static List<Path> jars(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    /** The command line, as the commands bundle has registered it. */
    @SuppressWarnings("unchecked")
    ToIntFunction<String[]> command() throws BundleException {
        BundleContext context = framework.getBundleContext();
        try {
            ServiceReference<?>[] found =
                    context.getServiceReferences(ToIntFunction.class.getName(), "(posy.command=main)");
            if (found == null) {
                throw new BundleException("the commands or the solver service are missing from the bundles folder");
            }
            return (ToIntFunction<String[]>) context.getService(found[0]);
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public void close() throws IOException, BundleException {
        // A pending Ctrl-C has been served by now, and must not cut the clean-up short.
        Thread.interrupted();
        framework.stop();
        try {
            framework.waitForStop(STOP_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        try (Stream<Path> files = Files.walk(cache)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }
}
