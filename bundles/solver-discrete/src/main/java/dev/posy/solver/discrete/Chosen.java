package dev.posy.solver.discrete;

import dev.posy.api.Choice;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import java.util.List;
import java.util.Optional;

/** A variable that takes only the values of a choice, here those from {@code least} to {@code most}. Whole numbers may have no most. */
record Chosen(LogTerm quantity, Choice choice, double least, double most, Interval range) implements Condition {
    /** A logarithm cannot hold a size exactly. */
    private static final double ROUNDING = 1e-12;

    static Chosen of(int variable, Choice choice) {
        double most = choice.catalogue().isPresent() ? choice.most() : Double.POSITIVE_INFINITY;
        return new Chosen(LogTerm.variable(variable), choice, choice.least(), most);
    }

    private Chosen(LogTerm quantity, Choice choice, double least, double most) {
        this(quantity, choice, least, most, new Interval(Math.log(least), Math.log(most)));
    }

    @Override
    public Optional<Condition> within(Interval limits) {
        double low = Math.exp(limits.least() - ROUNDING);
        double high = Math.exp(limits.most() + ROUNDING);
        double from = Math.max(least, choice.ceiling(low));
        double to = high >= Math.min(most, choice.most()) ? most : choice.floor(high);
        return from < low || from > Math.min(high, to) ? Optional.empty() : Optional.of(between(from, to));
    }

    private Condition between(double from, double to) {
        return from == least && to == most ? this : new Chosen(quantity, choice, from, to);
    }

    @Override
    public double violation(Point point) {
        double log = range.nearest(quantity.at(point));
        return Math.abs(Math.log(choice.nearest(Math.exp(log))) - log);
    }

    /** The side of the nearest value comes first. */
    @Override
    public List<Condition> branch(Point point) {
        double top = Math.min(most, choice.most());
        if (least == top) {
            return List.of();
        }
        double value = Math.exp(quantity.at(point));
        double below = Math.max(least, choice.floor(Math.min(value, Math.nextDown(top))));
        Condition down = between(least, below);
        Condition up = between(choice.ceiling(Math.nextUp(below)), most);
        return choice.nearest(value) <= below ? List.of(down, up) : List.of(up, down);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public boolean allows(Point direction) {
        return true;
    }
}
