package dev.posy.modelling.expansion;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.written.Formula;

/**
 * The subsystem, name and place that the next constraints are to have, and whether they only define helpers.
 *
 * @param when the condition under which they must hold
 * @param guard the same as a factor, which takes their terms away where it does not
 */
public record Target(String subsystem, String name, Place place, boolean helper, Formula when, Term guard) {
    public Target(String subsystem, String name, Place place, boolean helper) {
        this(subsystem, name, place, helper, Formula.always(), Term.ONE);
    }

    public Target helperAt(Place where) {
        return new Target(subsystem, name, where, true, when, guard);
    }

    public Target under(Formula condition, Term factor) {
        return new Target(subsystem, name, place, helper, condition, factor);
    }
}
