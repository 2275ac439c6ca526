package dev.posy.modelling.algebra;

import dev.posy.api.fit.Law;
import dev.posy.modelling.algebra.Tape.Operation;
import dev.posy.modelling.written.Operator;
import java.util.List;
import java.util.Optional;

/** The language's operators on numbers, with their arithmetic on the tape. */
public record Numbers(Tape tape) {
    /** Empty where it has no value. */
    public Optional<Scalar> apply(Operator operator, List<Scalar> operands) {
        Scalar x = operands.get(0);
        Scalar y = operands.get(Math.min(1, operands.size() - 1));
        Scalar result = switch (operator) {
            case SUM -> fold(Operation.ADD, operands);
            case PRODUCT, WHEN -> operands.stream().reduce(tape::times).orElseThrow();
            case MAX -> fold(Operation.MAX, operands);
            case MIN -> fold(Operation.MIN, operands);
            case NEGATION -> negated(x);
            case RECIPROCAL -> reciprocal(x);
            case POWER, FIXED_POWER -> tape.apply(Operation.POWER, x, y);
            case BLEND -> blend(operands);
            case EXP -> of(Operation.EXP, x);
            case LOG -> of(Operation.LOG, x);
            case LOG10 -> tape.times(of(Operation.LOG, x), Scalar.of(1 / Math.log(10)));
            case SIN -> of(Operation.SIN, x);
            case COS -> of(Operation.COS, x);
            case TAN -> tape.times(of(Operation.SIN, x), reciprocal(of(Operation.COS, x)));
            case ASIN -> arcSine(x);
            case ACOS -> tape.apply(Operation.ADD, Scalar.of(Math.PI / 2), negated(arcSine(x)));
            case ATAN -> of(Operation.ATAN, x);
            case ABS -> tape.sign(x) < 0 ? negated(x) : x;
            case FLOOR -> of(Operation.FLOOR, x);
            case CEIL -> negated(of(Operation.FLOOR, negated(x)));
            case ROUND -> tape.sign(x) < 0 ? negated(nearest(negated(x))) : nearest(x);
            case LMTD -> tape.apply(Operation.LMTD, x, y);
        };
        return Optional.of(result).filter(number -> Double.isFinite(number.value()));
    }

    public Scalar negated(Scalar x) {
        return tape.times(x, Scalar.MINUS_ONE);
    }

    private Scalar of(Operation operation, Scalar x) {
        return tape.apply(operation, x, Scalar.ONE);
    }

    private Scalar fold(Operation operation, List<Scalar> operands) {
        return operands.stream()
                .reduce((one, other) -> tape.apply(operation, one, other))
                .orElseThrow();
    }

    private Scalar reciprocal(Scalar x) {
        return tape.apply(Operation.POWER, x, Scalar.MINUS_ONE);
    }

    private Scalar nearest(Scalar positive) {
        return of(Operation.FLOOR, tape.apply(Operation.ADD, positive, Scalar.of(0.5)));
    }

    /** Rounding may have taken the sine just past 1. */
    private Scalar arcSine(Scalar x) {
        return of(
                Operation.ASIN, Math.abs(Math.abs(x.value()) - 1) <= 1e-12 ? Scalar.of(Math.signum(tape.fixed(x))) : x);
    }

    /** The w with Σ (term/w)^α = 1. One step of Newton's method from the root puts its derivatives on the tape. */
    private Scalar blend(List<Scalar> operands) {
        int count = operands.size() / 2;
        double[] sharpness =
                operands.stream().skip(count).mapToDouble(tape::fixed).toArray();
        double root = Math.exp(Law.blend(
                operands.stream()
                        .limit(count)
                        .mapToDouble(term -> Math.log(term.value()))
                        .toArray(),
                sharpness));
        Scalar excess = Scalar.MINUS_ONE;
        double slope = 0;
        for (int k = 0; k < count; k++) {
            Scalar share = tape.apply(
                    Operation.POWER, tape.times(operands.get(k), Scalar.of(1 / root)), Scalar.of(sharpness[k]));
            excess = tape.apply(Operation.ADD, excess, share);
            slope += sharpness[k] * share.value();
        }
        return tape.apply(Operation.ADD, Scalar.of(root), tape.times(excess, Scalar.of(root / slope)));
    }
}
