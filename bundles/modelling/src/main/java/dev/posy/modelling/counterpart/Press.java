package dev.posy.modelling.counterpart;

import dev.posy.api.Constraint;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Table;
import dev.posy.api.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the whole program from one with templates. What is shared comes first, in its old order, and then the stamps. For one use. */
final class Press {
    private static final long MOST_TERMS = 10_000_000;

    /** One term of the template in the whole program: once for each stamp at these intervals, or once in all if that is 0. */
    record Run(@Nullable Stamp stamp, int original, int first, int stride) {}

    final List<Stamp> stamps = new ArrayList<>();
    final List<Run> runs = new ArrayList<>();

    /** For each shared variable and constraint of the template program, its index in the whole. */
    final int[] variables;

    final int[] constraints;

    /** For each constraint of the whole, that of the template program. The ends of the choices follow those. */
    final IntStream.Builder origins = IntStream.builder();

    private final Program template;
    private final Ownership owners;
    private final Labels labels;
    private final ProgramBuilder builder;
    private final List<Variable> made = new ArrayList<>();
    private int terms;

    Press(Program template, Drafting drafting, Ownership owners) {
        this.template = template;
        this.owners = owners;
        labels = drafting.labels;
        builder = Program.builder(template.name());
        variables = new int[template.variables().size()];
        constraints = new int[template.constraints().size()];
        Map<Integer, int[]> own = byOwner(variables.length, j -> owners.variables[j]);
        Map<Integer, int[]> costs = byOwner(template.costTermCount(), owners::ofTerm);
        Map<Integer, int[]> limits = byOwner(constraints.length, owners::ofConstraint);
        int[] none = {};
        for (int g = 0; g < drafting.groups.size(); g++) {
            if (drafting.groups.get(g).isTemplate()) {
                stamps.add(new Stamp(
                        template,
                        drafting.groups.get(g),
                        own.getOrDefault(g, none),
                        costs.getOrDefault(g, none),
                        limits.getOrDefault(g, none)));
            }
        }
        if (stamps.stream()
                        .filter(stamp -> stamp.variables.length > 0)
                        .mapToLong(stamp -> (long) stamp.size()
                                * (stamp.costs.length + termsOf(stamp).count()))
                        .sum()
                > MOST_TERMS) {
            throw drafting.frame
                    .cases()
                    .place
                    .fault("the cases come to more than " + Figures.of(MOST_TERMS)
                            + " terms, which is the limit; join like cases into one with their total weight");
        }
    }

    private static Map<Integer, int[]> byOwner(int count, IntUnaryOperator owner) {
        return IntStream.range(0, count)
                .boxed()
                .collect(Collectors.groupingBy(
                        owner::applyAsInt,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                all -> all.stream().mapToInt(j -> j).toArray())));
    }

    private IntStream termsOf(Stamp stamp) {
        return Arrays.stream(stamp.constraints)
                .flatMap(k -> IntStream.range(template.firstTerm(k), template.firstTerm(k + 1)));
    }

    Program build() {
        IntStream.range(0, variables.length)
                .filter(j -> owners.variables[j] == Ownership.SHARED)
                .forEach(j -> variables[j] = declare(j, template.variables().get(j)));
        stamps.forEach(this::declare);
        IntStream.range(0, template.costTermCount())
                .filter(i -> owners.ofTerm(i) == Ownership.SHARED)
                .forEach(i -> {
                    runs.add(new Run(null, i, terms++, 0));
                    cost(labelOf(i), monomial(i, template.coefficient(i), null, 0));
                });
        stamps.forEach(stamp -> Arrays.stream(stamp.costs).forEach(i -> costs(stamp, i)));
        IntStream.range(0, constraints.length)
                .filter(k -> owners.ofConstraint(k) == Ownership.SHARED)
                .forEach(this::shared);
        stamps.forEach(this::constraints);
        template.extras(Table.class)
                .forEach(table -> builder.add(table.moved(j -> variables[j], constraints[table.firstLimit()])));
        for (Exponential series : template.extras(Exponential.class)) {
            int[] arguments = copiesOf(series.argument()).toArray();
            int[] values = copiesOf(series.value()).toArray();
            int[] limits = constraintsOf(series.constraint()).toArray();
            IntStream.range(0, limits.length)
                    .forEach(c -> builder.add(new Exponential(arguments[c], values[c], series.lessOne(), limits[c])));
        }
        template.choices().forEach((j, choice) -> copiesOf(j).forEach(copy -> builder.choose(made.get(copy), choice)));
        Map<Integer, Double> start = new HashMap<>();
        template.start().forEach((j, value) -> copiesOf(j).forEach(copy -> start.put(copy, value)));
        return builder.build().withStart(start);
    }

    private IntStream copiesOf(int variable) {
        return owners.variables[variable] == Ownership.SHARED
                ? IntStream.of(variables[variable])
                : stamps.stream()
                        .filter(stamp -> stamp.variable(0, variable) >= 0)
                        .flatMapToInt(stamp -> IntStream.range(0, stamp.size()).map(s -> stamp.variable(s, variable)));
    }

    private IntStream constraintsOf(int constraint) {
        return owners.ofConstraint(constraint) == Ownership.SHARED
                ? IntStream.of(constraints[constraint])
                : stamps.stream()
                        .filter(stamp -> stamp.constraint(0, constraint) >= 0)
                        .flatMapToInt(
                                stamp -> IntStream.range(0, stamp.size()).map(s -> stamp.constraint(s, constraint)));
    }

    private int declare(int original, String name) {
        made.add(template.isHelper(original) ? builder.helper(name) : builder.variable(name));
        return made.size() - 1;
    }

    private void declare(Stamp stamp) {
        stamp.firstVariable = made.size();
        for (int s = 0; s < stamp.size(); s++) {
            for (int j : stamp.variables) {
                declare(j, template.variables().get(j).replace(stamp.group.copy().label, "") + "#" + made.size());
            }
        }
    }

    /** That of a shared term. It is in no subsystem if it was in a template. */
    private String labelOf(int term) {
        String label = template.label(term) == Program.UNLABELLED
                ? ""
                : template.labels().get(template.label(term));
        return Labels.isOfTemplate(label) ? "" : label;
    }

    private String subsystemOf(Stamp stamp, int s) {
        return stamp.variables.length == 0 ? "" : Labels.subsystemOf(labels.of(stamp.point(s)));
    }

    /** Like terms are added up, so a mean with nothing to adjust is no larger than one case. */
    private void costs(Stamp stamp, int term) {
        double[] coefficients = stamp.coefficients(term, stamp.group.values());
        if (stamp.isAlike(term)) {
            runs.add(new Run(stamp, term, terms++, 0));
            cost("", monomial(term, Arrays.stream(coefficients).sum(), stamp, 0));
            return;
        }
        runs.add(new Run(stamp, term, terms, 1));
        terms += coefficients.length;
        IntStream.range(0, coefficients.length)
                .forEach(s -> cost(subsystemOf(stamp, s), monomial(term, coefficients[s], stamp, s)));
    }

    private void cost(String subsystem, Monomial term) {
        if (subsystem.isEmpty()) {
            builder.cost(term);
        } else {
            builder.subsystem(subsystem).cost(term);
        }
    }

    private void shared(int constraint) {
        constraints[constraint] = builder.constraintCount();
        IntStream.range(template.firstTerm(constraint), template.firstTerm(constraint + 1))
                .forEach(i -> runs.add(new Run(null, i, terms++, 0)));
        require(
                constraint,
                labelOf(template.firstTerm(constraint)),
                template.constraints().get(constraint),
                i -> monomial(i, template.coefficient(i), null, 0));
    }

    private void constraints(Stamp stamp) {
        stamp.firstConstraint = builder.constraintCount();
        int[] own = termsOf(stamp).toArray();
        Map<Integer, double[]> coefficients = new HashMap<>();
        for (int t = 0; t < own.length; t++) {
            runs.add(new Run(stamp, own[t], terms + t, own.length));
            coefficients.put(own[t], stamp.coefficients(own[t], stamp.group.values()));
        }
        terms += own.length * stamp.size();
        for (int s = 0; s < stamp.size() && own.length > 0; s++) {
            int at = s;
            String subsystem = subsystemOf(stamp, s);
            String label = " " + labels.of(stamp.point(s));
            for (int k : stamp.constraints) {
                require(
                        k,
                        subsystem,
                        template.constraints().get(k) + label,
                        i -> monomial(i, Objects.requireNonNull(coefficients.get(i))[at], stamp, at));
            }
        }
    }

    private void require(int original, String subsystem, String name, IntFunction<Monomial> term) {
        Monomial[] sum = new Monomial[template.firstTerm(original + 1) - template.firstTerm(original)];
        Arrays.setAll(sum, t -> term.apply(template.firstTerm(original) + t));
        Constraint constraint =
                new Constraint(sum.length == 1 ? sum[0] : Posynomial.of(List.of(sum)), template.isEquality(original));
        if (subsystem.isEmpty()) {
            builder.require(name, constraint);
        } else {
            builder.subsystem(subsystem).require(name, constraint);
        }
        origins.add(original);
    }

    /** The shared variables go first, so that all are in the order of their indices. */
    private Monomial monomial(int term, double coefficient, @Nullable Stamp stamp, int s) {
        int from = template.firstPower(term);
        int to = template.firstPower(term + 1);
        Variable[] bases = new Variable[to - from];
        double[] exponents = new double[bases.length];
        int count = 0;
        for (int pass = 0; pass < 2; pass++) {
            for (int p = from; p < to; p++) {
                int j = template.variable(p);
                boolean shared = owners.variables[j] == Ownership.SHARED;
                int index =
                        pass == 0 ? (shared ? variables[j] : -1) : shared || stamp == null ? -1 : stamp.variable(s, j);
                if (index >= 0) {
                    bases[count] = made.get(index);
                    exponents[count++] = template.exponent(p);
                }
            }
        }
        return Monomial.of(coefficient, Arrays.copyOf(bases, count), Arrays.copyOf(exponents, count));
    }
}
