package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.Warning;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TradeoffTest extends Studying {

    private Front front(Model model, String aim, int points) {
        return studies.tradeoff(model, Aim.parse(aim), points, Options.defaults())
                .await();
    }

    private static double cost(Front.Point point) {
        return point.answer().cost().orElseThrow();
    }

    @Test
    void aSmoothFrontHasItsEndsItsRatesAndAProofThatHolds() {
        Front front = front(model("variable x from 0.5\nminimize x + 16 / x"), "minimize x", 7);
        List<Front.Point> points = front.points();

        assertThat(points).hasSize(7);
        assertThat(points.get(0).against()).isCloseTo(4, within(1e-2));
        assertThat(points.get(6).against()).isCloseTo(0.5, within(1e-5));
        assertThat(points.get(6).nowBinding()).containsExactly("x.min");
        double worst = 0;
        for (int p = 1; p < points.size(); p++) {
            Front.Point before = points.get(p - 1);
            Front.Point point = points.get(p);
            double middle = Math.sqrt(before.against() * point.against());
            assertThat(point.isJoined()).isTrue();
            assertThat(before.rate().orElseThrow()).isCloseTo(1 - 16 / Math.pow(before.against(), 2), within(1e-2));
            worst = Math.max(worst, Math.sqrt(cost(before) * cost(point)) / (middle + 16 / middle) - 1);
        }
        // On a parabola the tangents stand twice as far from the chord as the curve does.
        assertThat(front.provenWithin().orElseThrow()).isBetween(worst, 2.5 * worst);
    }

    @Test
    void aKinkGetsAPoint() {
        Front front = front(
                model("variable x from 1, y from 1\nmaximize y\nrequire x + 2 * y <= 15\nrequire 4 * x + y <= 25"),
                "maximize x",
                8);

        assertThat(front.points())
                .anySatisfy(point -> assertThat(point.against()).isCloseTo(5, within(1e-3)));
    }

    @Test
    void neitherEndIsDominated() {
        Front front = front(
                model(
                        "variable x from 1 to 9, idle from 1 to 50, spare from 2 to 9\nminimize 9 / x + spare\nlet size = x + idle"),
                "minimize size",
                5);

        assertThat(front.points().get(0).against()).isCloseTo(10, within(1e-3));
        assertThat(cost(front.points().get(4))).isCloseTo(11, within(1e-3));
    }

    @Test
    void bothAimsMayBeMaximized() {
        Front front = front(model("variable x from 1, y from 1\nmaximize x\nrequire x + 2 * y <= 9"), "maximize y", 6);

        assertThat(front.points())
                .hasSize(6)
                .allSatisfy(
                        point -> assertThat(cost(point) + 2 * point.against()).isCloseTo(9, within(1e-4)));
        assertThat(front.points().subList(1, 5))
                .allSatisfy(point -> assertThat(point.rate().orElseThrow()).isCloseTo(-2, within(1e-3)));
        assertThat(front.points().get(5).against()).isCloseTo(4, within(1e-4));
    }

    @Test
    void aFrontOfChoicesIsThatOfEnumeration() {
        Random random = new Random(33);
        for (int trial = 0; trial < 8; trial++) {
            int[][] rows = Stream.generate(() -> random.ints(2, 1, 12).toArray())
                    .limit(6)
                    .toArray(int[][]::new);
            file(
                    "parts.csv",
                    IntStream.range(0, rows.length)
                            .mapToObj(r -> "P" + r + "," + rows[r][0] + "," + rows[r][1])
                            .collect(Collectors.joining("\n", "name,price,mass\n", "\n")));
            List<List<Long>> all = Stream.of(rows)
                    .flatMap(a -> Stream.of(rows).map(b -> List.of(a[0] + 2L * b[0], 3L * a[1] + b[1])))
                    .distinct()
                    .toList();

            Front front = front(
                    model(
                            "table parts = \"parts.csv\"\nvariable a in parts\nvariable b in parts\nminimize a.price + 2 * b.price\nlet mass = 3 * a.mass + b.mass"),
                    "minimize mass",
                    40);

            assertThat(front.points().stream()
                            .map(point -> List.of(Math.round(cost(point)), Math.round(point.against()))))
                    .containsExactlyElementsOf(all.stream()
                            .filter(own -> all.stream()
                                    .noneMatch(other -> !other.equals(own)
                                            && other.get(0) <= own.get(0)
                                            && other.get(1) <= own.get(1)))
                            .sorted(Comparator.comparing(own -> own.get(0)))
                            .toList());
            assertThat(front.points()).noneMatch(Front.Point::isJoined);
            assertThat(front.points().stream().skip(1))
                    .noneMatch(point -> point.nowChosen().isEmpty());
            assertThat(front.provenWithin()).isEmpty();
        }
    }

    @Test
    void curvesAreJoinedOnlyWhileTheChoicesStay() {
        Front front = front(
                model("variable n integer from 1 to 3, d from 0.2 to 1\nminimize 6 / n + 1 / d\nlet size = 2 * n + d"),
                "minimize size",
                20);

        assertThat(front.points().stream().skip(1))
                .allMatch(point -> point.isJoined() == point.nowChosen().isEmpty());
        assertThat(front.points().stream().flatMap(point -> point.nowChosen().values().stream()))
                .containsExactly("2", "1");
        assertThat(front.points().stream().map(TradeoffTest::cost).toList()).isSorted();
    }

    @Test
    void aPlainProgramWithNoOtherEndIsFollowedToTenTimesItsCost() {
        ProgramBuilder builder = Program.builder("plain");
        Variable x = builder.variable("x");

        Front front = front(Model.of(builder.cost(x.plus(x.pow(-1))).build()), "maximize x", 5);

        assertThat(front.warnings()).extracting(Warning::code).containsExactly("open-end");
        assertThat(cost(front.points().get(4))).isCloseTo(20, within(1e-3));
        assertThat(front.points().subList(1, 5))
                .allSatisfy(point -> assertThat(point.rate().orElseThrow())
                        .isCloseTo(1 - Math.pow(point.against(), -2), within(1e-3)));
    }

    @Test
    void aimsThatAgreeHaveOnePointAndAnInfeasibleModelNone() {
        assertThat(front(model("variable x from 2\nminimize x^2"), "minimize x", 5)
                        .points())
                .hasSize(1);
        Front none = front(model("variable x from 2 to 1\nminimize x"), "maximize x", 5);
        assertThat(none.points()).isEmpty();
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aMisspeltAimIsRefused() {
        assertThatThrownBy(() -> front(model("variable mass from 1\nminimize mass"), "maximize mas", 5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean 'mass'");
    }
}
