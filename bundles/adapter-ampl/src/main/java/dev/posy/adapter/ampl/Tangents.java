package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.Body;
import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.adapter.ampl.nl.Opcode;
import dev.posy.adapter.ampl.nl.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The value and the gradient of an .nl file's formulas at one point. */
final class Tangents {
    /** The slopes are by variable. */
    record Tangent(double value, Map<Integer, Double> slopes) {}

    /** As a share of what the operands are made of. A solver comes only so near to a kink. */
    private static final double TIE = 1e-4;

    private final Map<Integer, Tangent> known = new HashMap<>();
    private final double[] point;

    /** Whether a formula so far was at a kink, where it has no gradient. */
    boolean kinked;

    Tangents(NlFile file, double[] point) {
        this.point = point;
        for (int j = 0; j < point.length; j++) {
            known.put(j, new Tangent(point[j], Map.of(j, 1.0)));
        }
        file.defined().forEach((index, body) -> known.put(index, of(body)));
    }

    Tangent of(Body body) {
        Tangent curved = of(body.nonlinear());
        Map<Integer, Double> slopes = new HashMap<>(curved.slopes);
        double value = curved.value;
        for (Map.Entry<Integer, Double> term : body.linear().entrySet()) {
            value += term.getValue() * of(new Term.Reference(term.getKey())).value;
            slopes.merge(term.getKey(), term.getValue(), Double::sum);
        }
        return new Tangent(value, slopes);
    }

    private Tangent of(Term term) {
        if (!(term instanceof Term.Applied applied)) {
            return term instanceof Term.Reference reference
                    ? Objects.requireNonNull(known.get(reference.index()))
                    : new Tangent(((Term.Constant) term).value(), Map.of());
        }
        List<Tangent> operands = new ArrayList<>();
        for (Term operand : applied.operands()) {
            operands.add(of(operand));
        }
        double[] inputs = operands.stream().mapToDouble(Tangent::value).toArray();
        double value = value(applied.opcode(), inputs);
        kinked |= isKink(applied.opcode(), operands, value);
        Map<Integer, Double> slopes = new HashMap<>();
        for (int k = 0; k < inputs.length; k++) {
            double outer = slope(applied.opcode(), inputs, value, k);
            operands.get(k).slopes.forEach((j, inner) -> slopes.merge(j, outer * inner, Double::sum));
        }
        return new Tangent(value, slopes);
    }

    private boolean isKink(Opcode opcode, List<Tangent> operands, double value) {
        return switch (opcode) {
            case ABS -> isNear(operands.get(0), 0);
            case MIN, MAX ->
                operands.stream().filter(operand -> isNear(operand, value)).count() > 1;
            default -> false;
        };
    }

    private boolean isNear(Tangent operand, double other) {
        double size = Math.abs(other)
                + operand.slopes.entrySet().stream()
                        .mapToDouble(
                                slope -> Math.abs(slope.getValue()) * Math.max(TIE, Math.abs(point[slope.getKey()])))
                        .sum();
        return Math.abs(operand.value - other) <= TIE * size;
    }

    private static double value(Opcode opcode, double[] u) {
        return switch (opcode) {
            case PLUS, SUM -> Arrays.stream(u).sum();
            case MINUS -> u[0] - u[1];
            case TIMES -> u[0] * u[1];
            case OVER -> u[0] / u[1];
            case POWER -> Math.pow(u[0], u[1]);
            case MIN -> Arrays.stream(u).min().orElseThrow();
            case MAX -> Arrays.stream(u).max().orElseThrow();
            case ABS -> Math.abs(u[0]);
            case NEGATION -> -u[0];
            case SQRT -> Math.sqrt(u[0]);
            case LOG10 -> Math.log10(u[0]);
            case LOG -> Math.log(u[0]);
            case EXP -> Math.exp(u[0]);
        };
    }

    /** In the operand k. */
    private static double slope(Opcode opcode, double[] u, double value, int k) {
        return switch (opcode) {
            case PLUS, SUM -> 1;
            case MINUS -> k == 0 ? 1 : -1;
            case TIMES -> u[1 - k];
            case OVER -> (k == 0 ? 1 : -value) / u[1];
            case POWER -> k == 0 ? u[1] * Math.pow(u[0], u[1] - 1) : value * Math.log(u[0]);
            case MIN, MAX -> u[k] == value ? 1 : 0;
            case ABS -> Math.signum(u[0]);
            case NEGATION -> -1;
            case SQRT -> 0.5 / value;
            case LOG10 -> 1 / (u[0] * Math.log(10));
            case LOG -> 1 / u[0];
            case EXP -> value;
        };
    }
}
