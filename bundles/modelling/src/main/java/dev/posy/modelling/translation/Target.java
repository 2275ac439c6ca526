package dev.posy.modelling.translation;

import dev.posy.modelling.Place;

/** The subsystem, name and place that the next constraints are to have, and whether they only define helpers. */
record Target(String subsystem, String name, Place place, boolean helper) {
    Target helperAt(Place where) {
        return new Target(subsystem, name, where, true);
    }
}
