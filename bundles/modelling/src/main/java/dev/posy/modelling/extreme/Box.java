package dev.posy.modelling.extreme;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.varying.Realisation;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An interval for each of some coordinates, in one case or in any. The other coordinates are zero.
 *
 * @param row as in a {@link Realisation}, or else {@link #ANY_CASE}
 */
public record Box(int row, SortedMap<Integer, Interval> sides) {
    public static final int ANY_CASE = -2;
    private static final Interval WHOLE = new Interval(-1, 1);

    /** All of some ranges. */
    public static Box of(int row, Collection<Integer> coordinates) {
        SortedMap<Integer, Interval> sides = new TreeMap<>();
        coordinates.forEach(j -> sides.put(j, WHOLE));
        return new Box(row, sides);
    }

    public Box inCase(int other) {
        return new Box(other, sides);
    }

    public Interval side(int coordinate) {
        return sides.getOrDefault(coordinate, Interval.ZERO);
    }

    /** The coordinates that have more than one value. */
    public List<Integer> open() {
        return sides.keySet().stream().filter(j -> width(j) > 0).toList();
    }

    public double width(int coordinate) {
        return side(coordinate).most() - side(coordinate).least();
    }

    /** The values of the others. */
    public Map<Integer, Double> closed() {
        return sides.keySet().stream()
                .filter(j -> width(j) == 0)
                .collect(Collectors.toMap(j -> j, j -> side(j).least()));
    }

    public Realisation centre() {
        return new Realisation(row, sides.keySet().stream().collect(Collectors.toMap(j -> j, j -> side(j).middle())));
    }

    public List<Realisation> corners() {
        List<Realisation> corners = List.of(centre());
        for (int j : open()) {
            corners = corners.stream()
                    .flatMap(corner ->
                            Stream.of(corner.with(Map.of(j, side(j).least())), corner.with(Map.of(j, side(j).most()))))
                    .toList();
        }
        return corners;
    }

    public List<Box> halves(int coordinate) {
        Interval side = side(coordinate);
        return Stream.of(new Interval(side.least(), side.middle()), new Interval(side.middle(), side.most()))
                .map(half -> {
                    SortedMap<Integer, Interval> all = new TreeMap<>(sides);
                    all.put(coordinate, half);
                    return new Box(row, all);
                })
                .toList();
    }

    /** With each coordinate whose slopes have one sign at the end to which they rise. One that has no slope is left in the middle. */
    public Box uphill(IntFunction<Interval> slopes) {
        SortedMap<Integer, Interval> all = new TreeMap<>(sides);
        for (int j : open()) {
            Interval slope = slopes.apply(j);
            if (!slope.isEmpty() && (slope.least() >= 0 || slope.most() <= 0)) {
                all.put(
                        j,
                        Interval.of(
                                slope.most() > 0
                                        ? side(j).most()
                                        : slope.least() < 0 ? side(j).least() : side(j).middle()));
            }
        }
        return new Box(row, all);
    }
}
