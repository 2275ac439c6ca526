package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

class FelixIT {
    @Test
    @SuppressWarnings("unchecked")
    void aBundleGetsTheSolverByReference(@TempDir Path cache) throws Exception {
        Framework felix = new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, cache.toString()));
        felix.start();
        BundleContext context = felix.getBundleContext();
        List<Bundle> bundles = new ArrayList<>();
        for (File jar : Posy.HOME.resolve("bundles").toFile().listFiles()) {
            bundles.add(context.installBundle(jar.toURI().toString()));
        }
        bundles.add(context.installBundle(Posy.ROOT
                .resolve("examples/host-plugin/target/posy-host-plugin-" + System.getProperty("posy.version") + ".jar")
                .toUri()
                .toString()));
        for (Bundle bundle : bundles) {
            bundle.start();
        }
        DoubleFunction<CompletableFuture<String>> tank =
                context.getService(context.getServiceReference(DoubleFunction.class));
        assertThat(tank.apply(Math.PI * 8).join()).isEqualTo("radius 2.00 m, height 2.00 m");
        felix.stop();
        felix.waitForStop(10_000);
    }
}
