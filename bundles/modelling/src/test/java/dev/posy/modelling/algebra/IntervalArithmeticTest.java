package dev.posy.modelling.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import dev.posy.modelling.judge.Arithmetic;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The intervals of each operator hold what the judge works out at points within them, and its slopes hold the secants. */
class IntervalArithmeticTest {
    private static double judged(Operator operator, double[] operands) {
        Place place = Place.named("test");
        try {
            return Arithmetic.ofConstants(Map.of())
                    .valueOf(
                            Formula.of(
                                    operator,
                                    Arrays.stream(operands)
                                            .<Formula>mapToObj(Formula.Literal::new)
                                            .toList(),
                                    place),
                            List.of(),
                            place);
        } catch (InputException noValue) {
            return Double.NaN;
        }
    }

    private static Interval[] operandsOf(Operator operator, Random random) {
        Supplier<Interval> any = () -> {
            double least = random.nextDouble(-2, 3);
            return new Interval(least, least + Math.pow(4 * random.nextDouble(), 2) / 4);
        };
        return switch (operator) {
            case SUM, PRODUCT, MAX, MIN -> new Interval[] {any.get(), any.get(), any.get()};
            case POWER, FIXED_POWER ->
                new Interval[] {any.get(), random.nextBoolean() ? any.get() : Interval.of(random.nextInt(-6, 7) / 2.0)};
            case LMTD -> new Interval[] {any.get(), any.get()};
            case BLEND -> new Interval[] {any.get(), any.get(), Interval.of(2), Interval.of(0.7)};
            default -> new Interval[] {any.get()};
        };
    }

    @ParameterizedTest
    @EnumSource(value = Operator.class, names = "WHEN", mode = EnumSource.Mode.EXCLUDE)
    void valuesAndSlopesAreEnclosed(Operator operator) {
        Random random = new Random(operator.ordinal());
        List<Interval[]> boxes = Stream.generate(() -> operandsOf(operator, random))
                .limit(600)
                .filter(box -> IntervalArithmetic.isDefined(operator, box))
                .toList();

        assertThat(boxes).hasSizeGreaterThan(50).allSatisfy(box -> {
            ToDoubleFunction<Interval> inside =
                    side -> side.least() + random.nextDouble() * (side.most() - side.least());
            double[] point = Stream.of(box).mapToDouble(inside).toArray();
            Interval values = IntervalArithmetic.value(operator, box);
            double value = judged(operator, point);
            assertThat(value)
                    .isBetween(values.least() - 1e-9 * Math.abs(value), values.most() + 1e-9 * Math.abs(value));
            for (int own = 0; own < box.length && box[own].least() < box[own].most(); own++) {
                double[] other = point.clone();
                other[own] = inside.applyAsDouble(box[own]);
                double secant = (judged(operator, other) - value) / (other[own] - point[own]);
                Interval slopes = IntervalArithmetic.slope(operator, box, own, values);
                double rounding = 1e-6 * (1 + Math.abs(secant));
                assertThat(secant).isBetween(slopes.least() - rounding, slopes.most() + rounding);
            }
        });
    }
}
