package dev.posy.solver.signomial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Judges the answers to random models against a dense grid. -Dposy.models=10000 makes a long run, and -Dposy.seed another one. */
class RandomModelsTest extends SignomialFixture {
    private static final int MODELS = Integer.getInteger("posy.models", 150);
    private static final int FIRST_SEED = Integer.getInteger("posy.seed", 0);

    /** A search that is stopped gives no answer, and so no wrong one. */
    private static final Options LIMITED =
            GLOBAL.withMaxRounds(300).withTimeLimit(Duration.ofSeconds(3)).withThreads(1);

    private static final Set<String> NARROWING = Set.of("positive-difference", "no-room");

    /** What came of a model. */
    enum Finding {
        RIGHT,
        /** It is right among the designs that Posy said it would keep to. */
        WARNED,
        /** It needs signomials, and does not allow them. */
        NOT_GEOMETRIC,
        UNANSWERED,
        WRONG
    }

    record Trial(Finding finding, String detail) {}

    @Test
    void noAnswerIsWrongAndFewAreWithheld() throws IOException {
        Map<Finding, Integer> counts = new EnumMap<>(Finding.class);
        List<String> wrong = new ArrayList<>();
        for (int seed = FIRST_SEED; seed < FIRST_SEED + MODELS; seed++) {
            RandomModel model = new RandomModel(seed);
            Trial trial = trial(model);
            counts.merge(trial.finding, 1, Integer::sum);
            if (trial.finding == Finding.WRONG) {
                wrong.add("seed " + seed + ": " + trial.detail + "\n" + model);
            }
        }
        assertEquals(List.of(), wrong, counts.toString());
        assertTrue(
                counts.getOrDefault(Finding.WARNED, 0) + counts.getOrDefault(Finding.UNANSWERED, 0) <= MODELS / 6,
                counts.toString());
        assertTrue(counts.getOrDefault(Finding.RIGHT, 0) >= 2 * MODELS / 3, counts.toString());
    }

    Trial trial(RandomModel random) throws IOException {
        Model model;
        try {
            model = readAsWritten(random.toString());
        } catch (InputException refused) {
            String cause = refused.faults().get(0).cause();
            if (cause.matches(".*(can never hold|it never is).*")) {
                return noDesign(random, cause);
            } else if (cause.contains("allow signomials")) {
                return new Trial(random.signomials ? Finding.WRONG : Finding.NOT_GEOMETRIC, cause);
            }
            return new Trial(Finding.UNANSWERED, cause);
        }
        Explanation answer = solve(model, LIMITED.withJudge(DetailedModel.of(model)));
        Status status = Status.of(answer);
        if (status == Status.INFEASIBLE) {
            return noDesign(random, "infeasible");
        } else if (answer.optimum().isEmpty()) {
            return new Trial(
                    status == Status.UNBOUNDED ? Finding.WRONG : Finding.UNANSWERED,
                    status + ": " + answer.result().outcome());
        }
        double[] design = model.variables(answer.optimum().orElseThrow().design()).stream()
                .mapToDouble(Quantity::value)
                .toArray();
        double cost = random.costAt(design);
        String found = status + " at " + Arrays.toString(design) + " for "
                + answer.cost().orElseThrow();
        if (!(random.missAt(design) <= RandomModel.TOLERANCE)) {
            return new Trial(Finding.WRONG, found + ", which misses by " + random.missAt(design));
        } else if (Math.abs(answer.cost().orElseThrow() - random.objective.at(design)) > 1e-7 * (1 + Math.abs(cost))) {
            return new Trial(Finding.WRONG, found + ", which comes to " + random.objective.at(design));
        }
        boolean warned = answer.warnings().stream().map(Warning::code).anyMatch(NARROWING::contains);
        return (status == Status.OPTIMAL ? grid(random) : around(design))
                .filter(other ->
                        random.surelyAllows(other) && random.costAt(other) < cost - 2e-4 * Math.abs(cost) - 1e-5)
                .filter(other -> !warned || random.kept.stream().allMatch(kept -> isOnOneSide(kept, design, other)))
                .findFirst()
                .map(better -> new Trial(
                        Finding.WRONG,
                        found + ", but " + Arrays.toString(better) + " gives " + random.objective.at(better)))
                .orElse(new Trial(warned ? Finding.WARNED : Finding.RIGHT, found));
    }

    /** A design at which the formula is zero is on neither side. */
    private static boolean isOnOneSide(RandomModel.Formula formula, double[] design, double[] other) {
        return formula.at(design) * Math.signum(formula.at(other)) > RandomModel.TOLERANCE;
    }

    private static Trial noDesign(RandomModel random, String claim) {
        return grid(random)
                .filter(random::surelyAllows)
                .findFirst()
                .map(design -> new Trial(Finding.WRONG, claim + ", but " + Arrays.toString(design) + " is a design"))
                .orElse(new Trial(Finding.RIGHT, claim));
    }

    private static Stream<double[]> grid(RandomModel model) {
        int steps = model.least.length == 1 ? 5000 : 200;
        return points(
                model.least.length,
                steps + 1,
                (j, step) -> model.least[j] + (model.most[j] - model.least[j]) * step / steps);
    }

    /** The designs within a thousandth of one. */
    private static Stream<double[]> around(double[] design) {
        return points(design.length, 21, (j, step) -> design[j] * (1 + (step - 10) / 1e4));
    }

    private static Stream<double[]> points(int variables, int count, BiFunction<Integer, Integer, Double> value) {
        return IntStream.range(0, variables == 1 ? count : count * count)
                .mapToObj(p -> variables == 1
                        ? new double[] {value.apply(0, p)}
                        : new double[] {value.apply(0, p / count), value.apply(1, p % count)});
    }
}
