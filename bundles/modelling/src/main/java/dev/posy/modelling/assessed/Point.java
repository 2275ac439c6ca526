package dev.posy.modelling.assessed;

import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A design as the judge needs it. It fits every reading of its model, whatever that holds or adds. */
public final class Point {
    private final double[] variables;
    private final double[] calls;

    /**
     * The arrays must not change.
     *
     * @param variables by index, each in its own unit
     * @param calls what the outside functions gave, in the order of {@link #callsOf}; NaN where one was not asked
     */
    public Point(double[] variables, double[] calls) {
        this.variables = variables;
        this.calls = calls;
    }

    public static List<Formula.Outside> callsOf(WrittenModel model) {
        return model.shared().stream()
                .filter(Formula.Outside.class::isInstance)
                .map(Formula.Outside.class::cast)
                .toList();
    }

    public double value(int variable) {
        return variables[variable];
    }

    /** The same with some variables changed, in a copy of their values. */
    public Point with(int count, Consumer<double[]> change) {
        double[] all = Arrays.copyOf(variables, count);
        change.accept(all);
        return new Point(all, calls);
    }

    /** Some variables as given, and those that are NaN there as here. */
    public Point beneath(double[] given) {
        double[] all = new double[given.length];
        Arrays.setAll(all, j -> Double.isNaN(given[j]) ? variables[j] : given[j]);
        return new Point(all, calls);
    }

    public Verdict judgedBy(WrittenModel model, Map<String, Double> settings) {
        Map<Formula.Outside, Double> replies = new HashMap<>();
        List<Formula.Outside> asked = calls.length == 0 ? List.of() : callsOf(model);
        IntStream.range(0, calls.length)
                .filter(c -> !Double.isNaN(calls[c]))
                .forEach(c -> replies.put(asked.get(c), calls[c]));
        return new Verdict(
                model,
                settings,
                this::value,
                call -> replies.containsKey(call) ? OptionalDouble.of(replies.get(call)) : OptionalDouble.empty());
    }
}
