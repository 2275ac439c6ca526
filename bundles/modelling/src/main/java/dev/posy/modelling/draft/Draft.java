package dev.posy.modelling.draft;

import dev.posy.api.Warning;
import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that has been said to a builder, in order. A subsystem's name is empty for the top of the model. */
public final class Draft {
    /** A part of the objective, and the unit that it was declared in, if any. */
    public record Item(
            String subsystem,
            String name,
            Node formula,
            @Nullable Measure unit,
            Place place) {}

    /** {@code small} ≤ {@code large}, or the two are equal. */
    public record Requirement(String subsystem, String name, Node small, Node large, boolean equality, Place place) {}

    public final String name;
    public final Map<String, Node.Parameter> parameters = new LinkedHashMap<>();
    public final Map<String, Node.Variable> variables = new LinkedHashMap<>();
    public final Map<String, Node.Let> lets = new LinkedHashMap<>();
    public final Set<String> subsystems = new LinkedHashSet<>();
    public final List<Item> items = new ArrayList<>();
    public final List<Requirement> requirements = new ArrayList<>();
    public final List<Measure> ownUnits = new ArrayList<>();
    public final List<Warning> warnings = new ArrayList<>();
    public String text = "";

    /** Whether the one item is the whole objective, and then whether it is to be made large. */
    public boolean wholeObjective;

    public boolean maximize;
    public boolean built;

    public Draft(String name) {
        this.name = name;
    }
}
