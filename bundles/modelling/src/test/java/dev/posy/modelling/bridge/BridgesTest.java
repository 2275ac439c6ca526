package dev.posy.modelling.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.bridge.rules.Bridge;
import dev.posy.modelling.signs.BoundPropagation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every rule to its one promise, on random inequalities and at random designs within the limits. */
class BridgesTest {
    private static final Place PLACE = Place.named("test");
    private static final Interval LIMITS = new Interval(0.5, 5);
    private static final int SEEDS = 8000;

    private static final int ENOUGH = 200;

    private SplittableRandom random;
    private Algebra algebra;
    private Domains domains;
    private BoundPropagation limits;
    private List<Term> variables;

    static IntStream rules() {
        Algebra any = new Algebra(true);
        return IntStream.range(0, new Bridges(any, new Domains(any, new Doubts())).rules.size());
    }

    @ParameterizedTest
    @MethodSource("rules")
    void aRuleKeepsTheDesignsAndClaimsOnlyTrueSigns(int index) {
        int fired = 0;
        for (int seed = 0; seed < SEEDS && fired < ENOUGH; seed++) {
            begin(seed);
            Bridge rule = new Bridges(algebra, domains).rules.get(index);
            Inequality before = inequality();
            List<Inequality> after = rule.rewrite(before, PLACE).orElse(null);
            for (int trial = 0; after != null && trial < 30; trial++) {
                double[] design =
                        random.doubles(2, LIMITS.least(), LIMITS.most()).toArray();
                check(before, after, design, rule.getClass().getSimpleName() + ", seed " + seed);
            }
            fired += after == null ? 0 : 1;
        }
        assertThat(fired).as("how often it fired").isGreaterThan(10);
    }

    private static void check(Inequality before, List<Inequality> after, double[] design, String which) {
        double room = room(before, design);
        boolean narrowedAway = Stream.concat(compoundsOf(List.of(before)), compoundsOf(after))
                .anyMatch(compound -> isNarrowedAway(compound, design));
        if (Math.abs(room) > 1e-9 && Double.isFinite(room) && !narrowedAway) {
            assertThat(after.stream().allMatch(part -> room(part, design) >= -1e-12))
                    .as(which)
                    .isEqualTo(room > 0);
            if (room > 0) {
                compoundsOf(after)
                        .forEach(compound -> assertThat(valueOf(compound, design))
                                .as(which)
                                .isBetween(
                                        compound.range().least() - 1e-9,
                                        compound.range().most() + 1e-9));
            }
        }
    }

    private static boolean isNarrowedAway(Compound compound, double[] design) {
        return compound.narrowedAt != null
                && ((compound.range().least() > 0 && !(valueOf(compound, design) > 0))
                        || compound.parts.stream()
                                .flatMap(List::stream)
                                .flatMap(Term::compounds)
                                .anyMatch(inner -> isNarrowedAway(inner, design)));
    }

    private void begin(int seed) {
        random = new SplittableRandom(seed);
        algebra = new Algebra(true);
        domains = new Domains(algebra, new Doubts());
        limits = new BoundPropagation(List.of(LIMITS, LIMITS), List.of());
        ProgramBuilder builder = Program.builder("test");
        variables = Stream.of("x", "y")
                .map(name -> Term.of(new Plain(algebra.nextSymbol(), builder.variable(name), "")))
                .toList();
    }

    private Inequality inequality() {
        List<Term> common = switch (random.nextInt(8)) {
            case 0, 1 -> algebra.sum(List.of(powerLaw()), List.of(powerLaw()), PLACE);
            case 2 -> compound(0);
            default -> List.of(Term.ONE);
        };
        List<Term> both = random.nextInt(8) == 0 ? List.of(powerLaw()) : List.of();
        Supplier<List<Term>> side = () -> algebra.sum(
                algebra.product(List.of(common, sum(random.nextInt(3), random.nextInt(3))), PLACE), both, PLACE);
        return new Inequality(side.get(), side.get());
    }

    private List<Term> sum(int count, int depth) {
        List<Term> sum = List.of();
        for (int t = 0; t < count; t++) {
            List<Term> term = algebra.product(
                    List.of(
                            List.of(random.nextBoolean() ? Term.ONE : powerLaw()),
                            depth == 0 ? List.of(powerLaw()) : compound(depth - 1)),
                    PLACE);
            sum = algebra.sum(sum, random.nextInt(4) == 0 ? algebra.negated(term) : term, PLACE);
        }
        return sum;
    }

    private List<Term> compound(int depth) {
        List<Term> base = algebra.sum(sum(1, depth), algebra.negated(List.of(powerLaw())), PLACE);
        if (Algebra.asConstant(base).isPresent()) {
            return List.of(Term.ONE);
        }
        List<List<Term>> parts = List.of(base, sum(random.nextInt(3), depth));
        Supplier<Interval> proof = () -> limits.of(base);
        return switch (random.nextInt(6)) {
            case 0 ->
                algebra.extreme(Compound.Kind.MAX, parts, () -> proof.get().max(limits.of(parts.get(1))), PLACE);
            case 1 ->
                algebra.extreme(Compound.Kind.MIN, parts, () -> proof.get().min(limits.of(parts.get(1))), PLACE);
            case 2 ->
                List.of(Term.of(algebra.compound(
                        Compound.Kind.LOG, List.of(base), () -> proof.get().log(), PLACE)));
            default -> domains.power(base, Scalar.of(List.of(3.0, 0.5, -1.0).get(random.nextInt(3))), proof, PLACE);
        };
    }

    private Term powerLaw() {
        Term variable = algebra.power(variables.get(random.nextInt(2)), Scalar.of(random.nextInt(-1, 2)));
        return algebra.times(Term.of(Scalar.of(random.nextInt(1, 7) / 2.0)), variable);
    }

    private static Stream<Compound> compoundsOf(List<Inequality> inequalities) {
        return inequalities.stream().flatMap(Inequality::terms).flatMap(Term::compounds);
    }

    /** NaN where a formula has no value. */
    private static double room(Inequality inequality, double[] design) {
        double small = valueOf(inequality.small(), design);
        double large = valueOf(inequality.large(), design);
        return Double.isInfinite(large)
                ? Math.signum(large)
                : Double.isInfinite(small) ? -1 : (large - small) / (1 + Math.abs(large) + Math.abs(small));
    }

    private static double valueOf(List<Term> sum, double[] design) {
        return sum.stream()
                .mapToDouble(term -> term.powers().stream()
                        .mapToDouble(power -> Math.pow(
                                power.symbol() instanceof Compound compound
                                        ? valueOf(compound, design)
                                        : design[power.symbol().number()],
                                power.exponent().value()))
                        .reduce(term.coefficient().value(), (product, factor) -> product * factor))
                .sum();
    }

    private static double valueOf(Compound compound, double[] design) {
        DoubleStream parts = compound.parts.stream().mapToDouble(part -> valueOf(part, design));
        return switch (compound.kind) {
            case MAX -> parts.max().orElseThrow();
            case MIN -> parts.min().orElseThrow();
            case LOG -> Math.log(parts.sum());
            case EXP, EXP_OF_DIFFERENCE -> Math.exp(parts.sum());
            default -> parts.sum();
        };
    }
}
