package dev.posy.api;

import java.util.Objects;

/** The name and version of a solver module. */
public record SolverId(String name, String version) {
    /** The id of a module on a plain class path, where its version is its jar's Implementation-Version. */
    public static SolverId of(String name, Class<?> module) {
        return new SolverId(name, Objects.requireNonNullElse(module.getPackage().getImplementationVersion(), "0.0.0"));
    }

    @Override
    public String toString() {
        return name + " " + version;
    }
}
