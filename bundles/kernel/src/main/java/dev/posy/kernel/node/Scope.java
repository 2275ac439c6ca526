package dev.posy.kernel.node;

import dev.posy.api.tree.Point;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.benders.Subsystem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A part of a program that is relaxed by itself: the whole, a subsystem or the hub of a star. Conditions know variables by their indices
 * in the program, and the part's programs by their places among its own.
 *
 * @param base its terms
 * @param posynomials how many of those posynomials count
 * @param own the index of each of its own variables, in ascending order
 * @param linked the index of the variable of each of the base's links
 */
public record Scope(Subsystem base, int posynomials, int[] own, int[] linked) {
    /** For terms that have no links. */
    public static Scope of(LogProgram terms, int[] own) {
        LogProgram.Builder factors = new LogProgram.Builder(0);
        IntStream.range(0, terms.termCount()).forEach(i -> factors.term(terms.offset(i)));
        return new Scope(
                new Subsystem(0, terms, factors.build(), new int[0], 0), terms.posynomialCount(), own, new int[0]);
    }

    public int termCount() {
        return base.own().firstTerm(posynomials);
    }

    /** A variable's place among the own ones, or else the complement of its link's. */
    int placeOf(int variable) {
        int place = variable < own.length && own[variable] == variable ? variable : Arrays.binarySearch(own, variable);
        for (int link = 0; place < 0 && link < linked.length; link++) {
            if (linked[link] == variable) {
                return ~link;
            }
        }
        if (place < 0) {
            throw new IllegalArgumentException("a condition has not declared the variable " + variable);
        }
        return place;
    }

    public boolean has(int variable) {
        return Arrays.binarySearch(own, variable) >= 0 || Arrays.stream(linked).anyMatch(j -> j == variable);
    }

    /** The point with these own variables, and with the links at z. */
    public Point point(double[] values, double[] z) {
        return variable -> {
            int place = placeOf(variable);
            return place >= 0 ? values[place] : z[base.links()[~place]];
        };
    }
}
