package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.api.Explanation;
import dev.posy.api.tree.Interval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows' duals at an optimum. The answer's prices belong to a translation, and some have none, so they are only the first guess. The duals are the
 * multipliers y that best meet ∇f = Σ yᵢ ∇gᵢ and yᵢ · slackᵢ = 0 in the file's own formulas, each with the sign of its limit. The variables'
 * limits count as rows.
 */
final class Duals {
    /** Of the objective and its gradient. An optimum is flat, so its gradient is less exact than its cost. */
    private static final double MOST_RESIDUAL = 1e-2;

    private final NlModel model;
    private final double[] point;
    private final Tangents tangents;
    private final Tangents.Tangent aim;

    /** Turns an equation into the change of the objective for a relative change of its variable. It is 0 for one that is held. */
    private final double[] scales;

    /** By how much the objective improves for each unit that a constraint is loosened by, as the answer has it. */
    private final Map<String, Double> gains = new HashMap<>();

    Duals(NlModel model, Explanation answer, double[] point) {
        this.model = model;
        this.point = point;
        tangents = new Tangents(model.file, point);
        aim = model.file.objective().map(tangents::of).orElse(new Tangents.Tangent(1, Map.of()));
        IntPredicate held = model.held();
        scales = IntStream.range(0, point.length)
                .mapToDouble(j -> held.test(j) ? 0 : point[j] == 0 ? 1 : Math.abs(point[j]))
                .toArray();
        answer.checks().stream()
                .filter(check -> check.getKey().sides().large() > 0)
                .forEach(check -> gains.put(
                        check.getKey().name(),
                        check.getValue().price()
                                * Math.abs(aim.value())
                                / check.getKey().sides().large()));
    }

    /** Each is d objective / d limit. Empty where none fit, as at a kink. */
    Optional<double[]> find() {
        NlFile file = model.file;
        double[] gradient = new double[point.length];
        scaled(aim).forEach((j, slope) -> gradient[j] = slope);
        SignedLeastSquares system = new SignedLeastSquares(gradient);
        for (int i = 0; i < file.rows().size(); i++) {
            add(
                    system,
                    model.rowNames.get(i),
                    tangents.of(file.rows().get(i)),
                    file.rowLimits().get(i));
        }
        for (int j = 0; j < point.length; j++) {
            add(
                    system,
                    model.variableNames.get(j),
                    new Tangents.Tangent(point[j], Map.of(j, 1.0)),
                    file.variableLimits().get(j));
        }
        if (tangents.kinked) {
            return Optional.empty();
        }
        return system.solve(MOST_RESIDUAL * (Math.abs(aim.value()) + Math.sqrt(SignedLeastSquares.squareOf(gradient))))
                .map(all -> Arrays.copyOf(all, file.rows().size()));
    }

    /** A slope that is infinite, as that of a root at zero, holds its variable where it is. */
    private Map<Integer, Double> scaled(Tangents.Tangent tangent) {
        Map<Integer, Double> slopes = new HashMap<>(tangent.slopes());
        slopes.replaceAll((j, slope) -> Double.isFinite(slope) ? slope * scales[j] : 0);
        return slopes;
    }

    /** Only the nearer limit can bind. An equality has its price as an upper limit has. */
    private void add(SignedLeastSquares system, String name, Tangents.Tangent row, Interval limits) {
        double above = row.value() - limits.least();
        double below = limits.most() - row.value();
        boolean equality = limits.least() == limits.most();
        boolean lower = above < below && !equality;
        double slack = equality ? 0 : Math.max(0, Math.min(above, below));
        int sign = lower == model.file.maximize() ? -1 : 1;
        double guess = sign * gains.getOrDefault(name + (lower ? ".min" : ".max"), gains.getOrDefault(name, 0.0));
        system.add(
                Double.isFinite(slack) ? scaled(row) : Map.of(),
                Double.isFinite(slack) ? slack : 1,
                equality ? 0 : sign,
                guess);
    }
}
