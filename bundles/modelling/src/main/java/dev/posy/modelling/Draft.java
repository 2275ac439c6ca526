package dev.posy.modelling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Everything that has been said to a builder, in order. */
final class Draft {
    record Item(Scope scope, String name, Expression expression, Place place) {}

    record Requirement(Scope scope, String name, Relation relation, Place place) {}

    final String name;
    final Map<String, Parameter> parameters = new LinkedHashMap<>();
    final Map<String, Unknown> unknowns = new LinkedHashMap<>();
    final Map<String, Scope> subsystems = new LinkedHashMap<>();
    final List<Item> items = new ArrayList<>();
    final List<Requirement> requirements = new ArrayList<>();
    /** Whether the one item is the whole objective, and then whether it is to be made large. */
    boolean wholeObjective;

    boolean maximize;
    boolean built;

    Draft(String name) {
        this.name = name;
    }
}
