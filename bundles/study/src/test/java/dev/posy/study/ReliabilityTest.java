package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.check.Review;
import dev.posy.api.check.Utilisation;
import dev.posy.api.uncertainty.Reliability;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Checks of a design under uncertainty. */
class ReliabilityTest extends Studying {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private Review check(String lines, Quantity... design) {
        return studies.check(model(lines.replace(';', '\n')), List.of(design), Options.defaults())
                .await();
    }

    private static Map<String, Double> ratios(Review review) {
        return review.design().utilisations().stream()
                .collect(Collectors.toMap(Utilisation::name, use -> use.ratio().orElseThrow()));
    }

    private static Reliability reliability(Review review) {
        return review.reliability().orElseThrow();
    }

    @Test
    void eachConstraintIsTakenWhereItIsWorst() {
        Review review = check(
                "parameter q = 1 from 0.5 to 5; variable a; cost c: a; require peak: q * (6 - q) <= a; require low: 2 / q <= a",
                given("a", 10));

        assertThat(ratios(review).get("peak")).isCloseTo(0.9, within(1e-8));
        assertThat(ratios(review).get("low")).isCloseTo(0.4, within(1e-12));
        // The second limit is reached at q = 0.2, which is 1.6 times as far down as the range goes.
        assertThat(reliability(review).flexibility().orElseThrow()).isCloseTo(1.6, within(2e-4));
    }

    @Test
    void whereOnlyTheCasesDecideTheRiskIsTheirWeight() {
        file("loads.csv", "case,load,weight\nlow,1,997\nhigh,3,2\nhighest,5,1\nfire,9,0\n");
        Reliability found = reliability(check(
                "parameter load = 1; parameter price = 1 lognormal 0.3; cases \"loads.csv\"; variable a; cost c: price * a * load;"
                        + "require one: load <= a; require other: load <= 2 * a",
                given("a", 2)));

        assertThat(found.riskError()).isZero();
        assertThat(found.risk().get("one"))
                .isCloseTo(0.003, within(1e-15))
                .isEqualTo(found.risk().get(""));
        assertThat(found.risk().get("other")).isCloseTo(0.001, within(1e-15));
    }

    @Test
    void aDesignThatFailsHoldsOverPartOfTheRangesAndIsMended() {
        Review review = check(
                "parameter load = 10 +- 20 %; variable a +- 1; cost c: a; require holds: load <= a", given("a", 11.5));

        assertThat(review.design().passes()).isFalse();
        assertThat(review.design().cost()).isCloseTo(12.5, within(1e-9));
        assertThat(reliability(review).flexibility().orElseThrow()).isCloseTo(0.5, within(2e-4));
        assertThat(review.changes().get(0).to().value()).isBetween(13.0, 13.01);
    }

    @Test
    void adjustableVariablesAreSetAnewWhateverTheDesignSays() {
        String lines =
                "parameter q = 2 +- 1; variable a, v adjustable; cost c: a + v; require top: v <= 2; require delivers: q <= a * v; require floor: v >= 0.1";
        Review passing = check(lines, given("a", 2), given("v", 1));
        Review failing = check(lines, given("a", 2 / 3.0));

        assertThat(passing.design().cost()).isCloseTo(3.5, within(1e-6));
        assertThat(reliability(passing).flexibility().orElseThrow()).isCloseTo(2, within(2e-4));
        // The least overload shares 3 / (2/3 · 2) between the two limits that conflict, and leaves the third alone.
        assertThat(ratios(failing).get("top")).isCloseTo(1.5, within(1e-5));
        assertThat(ratios(failing).get("delivers")).isCloseTo(1.5, within(1e-5));
        assertThat(ratios(failing).get("floor")).isLessThan(1);
    }

    @Test
    void whatTheDesignLeavesOutIsSetForAllTheRanges() {
        Review review = check("parameter q = 2 +- 1; variable a, b; cost c: a + b; require q <= a * b", given("a", 2));

        assertThat(valueOf(review.design().variables(), "b")).isCloseTo(1.5, within(1e-5));
        assertThat(review.completed()).containsExactly("b");
    }

    @Test
    void theRiskOfAPowerLawIsExactHoweverSmall() {
        Reliability found = reliability(check(
                "parameter load = 1 lognormal 0.3; parameter strength = 1 lognormal 0.4; variable a; cost c: a; require holds: load <= strength * a",
                given("a", Math.exp(2.5))));

        assertThat(found.risk().get("holds"))
                .isCloseTo(NORMAL.cumulativeProbability(-5), withinPercentage(1e-6))
                .isEqualTo(found.risk().get(""));
        assertThat(found.riskError()).isZero();
        assertThat(found.flexibility()).isEmpty();
    }

    @Test
    void anyOtherRiskIsSampledWithinItsError() {
        Reliability found = reliability(check(
                "parameter p = 0.5 uniform from 0 to 1; parameter q = 0.1 uniform from 0 to 1; variable a; cost c: a; require sum: p + q <= 1.5 * a; require one: p <= 0.9 * a",
                given("a", 1)));

        assertThat(found.riskError()).isBetween(1e-6, 5e-3);
        assertThat(found.risk().get("sum")).isCloseTo(0.125, within(found.riskError()));
        assertThat(found.risk().get("one")).isCloseTo(0.1, within(found.riskError()));
        assertThat(found.risk().get("")).isCloseTo(0.1 + 0.08, within(found.riskError()));
    }

    @Test
    void soIsThatOverCasesAndWithSomethingToAdjust() {
        file("cases.csv", "case,q,weight\nlow,1,3\nhigh,2,1\n");
        Reliability found = reliability(check(
                "parameter q = 1 lognormal 0.5; cases \"cases.csv\"; variable a, v to 2 adjustable; cost c: a + v; require q <= a * v",
                given("a", 1)));

        assertThat(found.risk().get(""))
                .isCloseTo(
                        0.75 * NORMAL.cumulativeProbability(-2 * Math.log(2)) + 0.25 * 0.5, within(found.riskError()));
    }
}
