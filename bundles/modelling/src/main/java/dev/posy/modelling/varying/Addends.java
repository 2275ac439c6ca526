package dev.posy.modelling.varying;

import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Takes a sum apart, also through the factors and the conditions around it, so that its parts can be at their worst one by one. */
public final class Addends {
    private static final int DEEPEST = 60;

    /** A sum that shares its parts could have exponentially many. */
    private static final int MOST = 100_000;

    private final boolean signed;
    private final List<Step> found = new ArrayList<>();

    private Addends(boolean signed) {
        this.signed = signed;
    }

    /** Down to parts of either sign. */
    public static List<Step> of(Step sum) {
        return new Addends(true).add(sum, UnaryOperator.identity(), 0).found;
    }

    /** A difference stays whole, and so does a sum of constants, so that each part is as much a cost as the whole. */
    public static List<Step> ofCost(Step sum) {
        return new Addends(false).add(sum, UnaryOperator.identity(), 0).found;
    }

    private Addends add(Step step, UnaryOperator<Step> around, int depth) {
        int inner = depth < DEEPEST && found.size() < MOST ? sumWithin(step, depth) : -1;
        if (inner < 0) {
            found.add(around.apply(step));
        } else if (step.operator == Operator.SUM) {
            step.operands.forEach(addend -> add(addend, around, depth + 1));
        } else {
            add(
                    step.operands.get(inner),
                    part -> around.apply(Step.of(
                            step.operator,
                            IntStream.range(0, step.operands.size())
                                    .mapToObj(o -> o == inner ? part : step.operands.get(o))
                                    .toList(),
                            step.place)),
                    depth + 1);
        }
        return this;
    }

    /** The one operand through which a step is linear in a sum, or −1. For a sum itself that is its first. */
    private int sumWithin(Step step, int depth) {
        if (step.kind != Step.Kind.APPLIED
                || step.role == Step.Role.QUANTITY
                || step.role == Step.Role.MADE
                || depth == DEEPEST
                || (step.constant && !signed)) {
            return -1;
        }
        return switch (step.operator) {
            case SUM -> signed || step.operands.stream().noneMatch(Addends::isNegated) ? 0 : -1;
            case NEGATION -> signed && sumWithin(step.operands.get(0), depth + 1) >= 0 ? 0 : -1;
            case WHEN -> sumWithin(step.operands.get(1), depth + 1) >= 0 ? 1 : -1;
            case PRODUCT -> {
                int[] sums = IntStream.range(0, step.operands.size())
                        .filter(o -> sumWithin(step.operands.get(o), depth + 1) >= 0)
                        .limit(2)
                        .toArray();
                yield sums.length == 1 ? sums[0] : -1;
            }
            default -> -1;
        };
    }

    private static boolean isNegated(Step addend) {
        return addend.operator == Operator.NEGATION
                || addend.value() < 0
                || (addend.formula instanceof Formula.Applied certain && certain.operator() == Operator.NEGATION);
    }
}
