package dev.posy.launcher;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says why a bundle does not resolve. The framework only leaves it installed, or answers in its own notation. */
final class Unresolved {
    private static final long POLL_MILLIS = 500;
    private static final Pattern PACKAGE = Pattern.compile("\\(osgi\\.wiring\\.package=([^)]+)\\)");
    private static final Pattern LEAST_VERSION = Pattern.compile("(?<!!)\\(version>=([^)]+)\\)");

    private final Framework framework;

    Unresolved(Framework framework) {
        this.framework = framework;
    }

    /** What a bundle needs that no installed bundle offers, if there is such a thing. */
    Optional<String> reason(Bundle bundle) {
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        FrameworkWiring wiring = framework.adapt(FrameworkWiring.class);
        List<String> missing = (revision == null
                        ? Stream.<BundleRequirement>empty()
                        : revision.getDeclaredRequirements(null).stream())
                .filter(need -> !need.getDirectives().containsKey("resolution")
                        || need.getDirectives().get("resolution").equals("mandatory"))
                .filter(need -> need.getDirectives()
                        .getOrDefault("effective", "resolve")
                        .equals("resolve"))
                .filter(need -> wiring.findProviders(need).isEmpty())
                .map(this::describe)
                .toList();
        return missing.isEmpty() ? Optional.empty() : Optional.of("it needs " + String.join("; and ", missing));
    }

    private String describe(BundleRequirement need) {
        String filter = need.getDirectives().getOrDefault("filter", "");
        Matcher wanted = PACKAGE.matcher(filter);
        if (!wanted.find()) {
            return need.getNamespace() + " " + filter;
        }
        Matcher least = LEAST_VERSION.matcher(filter);
        String offered = bundles()
                .flatMap(bundle -> Stream.ofNullable(bundle.adapt(BundleRevision.class)))
                .flatMap(revision -> revision.getDeclaredCapabilities(PackageNamespace.PACKAGE_NAMESPACE).stream())
                .map(BundleCapability::getAttributes)
                .filter(export -> wanted.group(1).equals(export.get(PackageNamespace.PACKAGE_NAMESPACE)))
                .map(export -> String.valueOf(export.get(PackageNamespace.CAPABILITY_VERSION_ATTRIBUTE)))
                .distinct()
                .collect(Collectors.joining(", "));
        return "the package " + wanted.group(1) + (least.find() ? " " + least.group(1) : "")
                + (offered.isEmpty()
                        ? ", which no bundle exports"
                        : ", and this host has " + offered + "; build it against that version");
    }

    private Stream<Bundle> bundles() {
        return Stream.ofNullable(framework.getBundleContext()).flatMap(context -> Stream.of(context.getBundles()));
    }

    /** Tells of each bundle that stays unresolved, once for each of its updates, until the framework stops. */
    void watch(Consumer<String> faults) throws InterruptedException {
        Map<Bundle, Long> waiting = new HashMap<>();
        Map<Bundle, Long> told = new HashMap<>();
        while (framework.waitForStop(POLL_MILLIS).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
            try {
                Map<Bundle, Long> now = bundles()
                        .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                        .collect(Collectors.toMap(Function.identity(), Bundle::getLastModified));
                // What it needs may be deployed just after it, so a bundle gets until the next look.
                now.forEach((bundle, since) -> {
                    if (since.equals(waiting.get(bundle)) && !since.equals(told.put(bundle, since))) {
                        reason(bundle)
                                .ifPresent(why -> faults.accept(bundle.getLocation() + " is not started: " + why));
                    }
                });
                told.keySet().retainAll(now.keySet());
                waiting.clear();
                waiting.putAll(now);
            } catch (IllegalStateException stopping) {
                waiting.clear();
            }
        }
    }
}
