package dev.posy.modelling.counterpart;

import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.Weights;
import dev.posy.api.model.DetailedModel;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program whose templates have been stamped out. It has no judge, since its points are judged one by one. */
final class Stamped implements DetailedModel {
    /** The share by which a parameter is changed to find what it does to the atoms. */
    private static final double NUDGE = 1e-7;

    private final PricedModel template;
    private final Frame frame;
    private final Program program;
    private final Ownership owners;
    private final IdentityHashMap<Drafting.Group, Stamp> stamps = new IdentityHashMap<>();
    private final List<Stamp> inOrder;
    private final List<Press.Run> runs;
    private final int[] variables;
    private final int[] constraints;
    private final int[] origins;

    private Stamped(PricedModel template, Drafting drafting, Ownership owners) {
        this.template = template;
        this.owners = owners;
        frame = drafting.frame;
        Press press = new Press(template.program(), drafting, owners);
        program = press.build();
        inOrder = press.stamps;
        inOrder.forEach(stamp -> stamps.put(stamp.group, stamp));
        runs = press.runs;
        variables = press.variables;
        constraints = press.constraints;
        origins = press.origins.build().toArray();
    }

    /** Empty unless each template is a geometric program in its atoms, that asks no more than its block. */
    static Optional<Ownership> ownership(PricedModel template, Drafting drafting) {
        WrittenModel written = template.subject().written();
        return Optional.of(template.program())
                .filter(any -> template.narrowed().isEmpty())
                .map(program -> new Ownership(
                        program, drafting.groups, written.variables().size()))
                .filter(Ownership::isClean);
    }

    static Optional<Stamped> of(PricedModel template, Drafting drafting) {
        // Which variables are best at zero is settled by the translation, and could differ from stamp to stamp.
        boolean positive = drafting.groups.stream()
                .filter(Drafting.Group::isTemplate)
                .flatMap(group -> group.copy().own.stream())
                .allMatch(own ->
                        template.subject().written().domainOf(own.index()).isPositive());
        try {
            return ownership(template, drafting)
                    .filter(any -> positive)
                    .map(owners -> new Stamped(template, drafting, owners));
        } catch (IllegalArgumentException coefficientOutOfRange) {
            return Optional.empty();
        }
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Model.Objective objective() {
        return template.objective();
    }

    @Override
    public String placeOf(int constraint) {
        return constraint < origins.length ? template.placeOf(origins[constraint]) : "";
    }

    @Override
    public boolean isHelper(int constraint) {
        return constraint >= origins.length || template.isHelper(origins[constraint]);
    }

    /** A design of the template program with the same shared variables, and those of each template's first stamp. */
    Design ofTemplate(Design design) {
        double[] whole = design.logs();
        double[] logs = new double[variables.length];
        Arrays.setAll(logs, j -> owners.variables[j] == Ownership.SHARED ? whole[variables[j]] : 0);
        inOrder.forEach(stamp -> Arrays.stream(stamp.variables).forEach(j -> logs[j] = whole[stamp.variable(0, j)]));
        return Design.of(template.program(), logs);
    }

    int variable(Drafting.Group group, int stamp, int original) {
        return group.isTemplate()
                ? Objects.requireNonNull(stamps.get(group)).variable(stamp, original)
                : variables[original];
    }

    int constraint(Drafting.@Nullable Group group, int stamp, int original) {
        int own = group != null && group.isTemplate()
                ? Objects.requireNonNull(stamps.get(group)).constraint(stamp, original)
                : -1;
        return own < 0 ? constraints[original] : own;
    }

    /** A parameter acts on the template, whose terms have the weights of all their stamps, and on the atoms. */
    @Override
    public Map<String, Double> influence(Weights weights, Design design) {
        double[] totals = new double[template.program().termCount()];
        for (Press.Run run : runs) {
            int count =
                    run.stamp() == null || run.stride() == 0 ? 1 : run.stamp().size();
            IntStream.range(0, count)
                    .forEach(s -> totals[run.original()] += weights.get(run.first() + s * run.stride()));
        }
        Map<String, Double> influence = new LinkedHashMap<>(template.influence(Weights.of(totals), ofTemplate(design)));
        Verdict now = frame.constants().apply(frame.settings());
        for (Formula.Parameter parameter : parametersOfAtoms()) {
            Map<String, Double> nudged = new HashMap<>(frame.settings());
            nudged.put(parameter.name, now.valueOrNaN(parameter, parameter.unit) * (1 + NUDGE));
            double change = change(weights, frame.constants().apply(nudged));
            influence.computeIfPresent(parameter.name, (name, direct) -> direct + change / NUDGE);
        }
        return influence;
    }

    private List<Formula.Parameter> parametersOfAtoms() {
        List<Step> atoms = inOrder.stream()
                .flatMap(stamp -> stamp.group.copy().atoms.keySet().stream())
                .toList();
        return Dependencies.within(
                        Step.all(atoms).stream().map(step -> step.formula).toList(), Formula.Parameter.class)
                .toList();
    }

    /** Σ δ · log(new coefficient / old), where the certain constants have other values. */
    private double change(Weights weights, Verdict constants) {
        IdentityHashMap<Stamp, double[][]> moved = new IdentityHashMap<>();
        double change = 0;
        for (Press.Run run : runs) {
            Stamp stamp = run.stamp();
            if (stamp != null) {
                double[] before = stamp.coefficients(run.original(), stamp.group.values());
                double[] after = stamp.coefficients(
                        run.original(),
                        moved.computeIfAbsent(
                                stamp,
                                unused -> Drafting.valuesOf(
                                        List.copyOf(stamp.group.copy().atoms.keySet()),
                                        IntStream.range(0, stamp.size())
                                                .mapToObj(stamp::point)
                                                .toList(),
                                        constants,
                                        frame.cases())));
                change += run.stride() == 0
                        ? weights.get(run.first())
                                * Math.log(Arrays.stream(after).sum()
                                        / Arrays.stream(before).sum())
                        : IntStream.range(0, after.length)
                                .mapToDouble(s ->
                                        weights.get(run.first() + s * run.stride()) * Math.log(after[s] / before[s]))
                                .sum();
            }
        }
        return change;
    }
}
