package dev.posy.modelling.counterpart;

import dev.posy.api.text.Figures;
import dev.posy.modelling.Place;
import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.restated.Revision;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.varying.CaseRows;
import dev.posy.modelling.varying.Lifting;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.varying.Rewriting;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One try at writing some demands into their frame. Each realisation gets a copy of its block, or those of one shape share a template. */
final class Drafting {
    /** So few copies are made sooner than a template is stamped. */
    static final int FEW = 12;

    /** In steps of all the copies. */
    private static final long MOST_COPIED = 3_000_000;

    /** A copy, and the points of a demand that it stands for. For a template, {@code values} has the size of its atoms at each. */
    record Group(Demand demand, Copy copy, int[] points, double[][] values) {
        boolean isTemplate() {
            return values.length > 0;
        }
    }

    final Frame frame;
    final Revision revision;
    final Labels labels;
    final List<Group> groups = new ArrayList<>();
    /** What stands for each variable as it is made, by the end of its tolerance. */
    final Map<Map.Entry<Step, Realisation>, Formula> parts = new HashMap<>();

    private final List<WrittenModel.Item> items;
    private final Set<Integer> replaced = new HashSet<>();
    private final Set<String> names = new HashSet<>();
    private final boolean casesAreSubsystems;
    private long copied;

    /** {@code lifting} says which demands get templates, and how. */
    Drafting(Frame frame, List<Demand> demands, Function<Demand, Optional<Lifting>> lifting) {
        this.frame = frame;
        labels = new Labels(frame.labels());
        WrittenModel certain = frame.certain();
        revision = new Revision(certain);
        items = new ArrayList<>(certain.items());
        casesAreSubsystems = demands.stream()
                .anyMatch(demand -> !demand.block().adjustables.isEmpty()
                        && (demand.block().byCase || lifting.apply(demand).isPresent()));
        if (casesAreSubsystems) {
            leaveSubsystems(certain);
        }
        for (Demand demand : demands) {
            lifting.apply(demand)
                    .filter(how -> !how.atomsOf(demand.block()).isEmpty())
                    .ifPresentOrElse(how -> addTemplates(demand, how), () -> addCopies(demand));
        }
        revision.aim(items, certain.unit(), certain.maximize());
    }

    /** The program has one level of subsystems, and where the cases are those, the whole design couples them. */
    private void leaveSubsystems(WrittenModel certain) {
        certain.variables()
                .forEach(own -> revision.put(
                        new Formula.Unknown(own.index(), own.name(), own.unit(), "", own.place()),
                        Domain.POSITIVE,
                        Optional.empty()));
        items.replaceAll(
                own -> new WrittenModel.Item("", own.path(), own.name(), own.formula(), own.when(), own.place()));
        revision.requirements.replaceAll(own -> new WrittenModel.Requirement(
                "", own.name(), own.small(), own.large(), own.sense(), own.unit(), own.when(), own.place()));
    }

    String subsystem(String written) {
        return casesAreSubsystems ? "" : written;
    }

    /** The first copy takes the place of the variable itself, where the frame has that. */
    Formula.Unknown copyOf(Formula.Unknown unknown, String name, String subsystem) {
        int j = unknown.index();
        boolean first = j < frame.certain().variables().size() && replaced.add(j);
        return revision.put(
                new Formula.Unknown(
                        first ? j : revision.variableCount(), unique(name), unknown.unit(), subsystem, unknown.place()),
                frame.domains().apply(j),
                frame.starts().apply(j));
    }

    Formula.Unknown helper(String name, Measure unit, String subsystem, Place place) {
        return revision.put(
                new Formula.Unknown(revision.variableCount(), unique(name), unit, subsystem, place),
                Domain.POSITIVE,
                Optional.empty());
    }

    private String unique(String name) {
        return names.add(name) ? name : name + " " + revision.variableCount();
    }

    private void addCopies(Demand demand) {
        copied += (long) demand.points().size() * demand.block().steps.size();
        if (copied > MOST_COPIED) {
            throw frame.cases()
                    .place
                    .fault(
                            "the cases of this model differ in more than their coefficients, so each is written out, and that comes to more than "
                                    + Figures.of(MOST_COPIED)
                                    + " operations, which is the limit; join like cases into one with their total weight");
        }
        List<Copy> copies = new ArrayList<>();
        for (int p = 0; p < demand.points().size(); p++) {
            Realisation point = demand.points().get(p);
            copies.add(new Copy(this, demand.block(), point, labels.of(point), Map.of()));
            groups.add(new Group(demand, copies.get(p), new int[] {p}, new double[0][]));
            copies.get(p).costs(demand.weight(p)).forEach(items::add);
        }
        if (demand.weights().isEmpty() && !copies.isEmpty()) {
            Copy.worst(copies, frame.certain().maximize()).forEach(items::add);
        }
    }

    /** Points have one shape if their atoms have the same signs, the same ends of the tolerances, and all have a cost or none. */
    private void addTemplates(Demand demand, Lifting lifting) {
        List<Step> atoms = lifting.atomsOf(demand.block());
        double[][] values = valuesOf(atoms, demand.points(), frame.constants().apply(frame.settings()), frame.cases());
        int[] tolerances = demand.block().steps.stream()
                .filter(step -> step.role == Step.Role.MADE && !step.constant)
                .mapToInt(step -> step.index)
                .toArray();
        Map<String, IntStream.Builder> shapes = new LinkedHashMap<>();
        for (int p = 0; p < values.length; p++) {
            StringBuilder shape = new StringBuilder().append(demand.weight(p) > 0 ? 1 : 0);
            for (double value : values[p]) {
                if (!Double.isFinite(value)) {
                    throw atoms.get(0)
                            .place
                            .fault("this has no value "
                                    + labels.of(demand.points().get(p)));
                }
                shape.append((int) Math.signum(value));
            }
            for (int j : tolerances) {
                shape.append((int) Math.signum(demand.points().get(p).coordinate(j)));
            }
            shapes.computeIfAbsent(shape.toString(), unused -> IntStream.builder())
                    .add(p);
        }
        shapes.values()
                .forEach(members ->
                        addTemplate(demand, atoms, values, members.build().toArray()));
    }

    private void addTemplate(Demand demand, List<Step> atoms, double[][] values, int[] points) {
        Map<Step, Integer> signs = new LinkedHashMap<>();
        atoms.forEach(atom -> signs.put(atom, (int) Math.signum(values[points[0]][signs.size()])));
        Copy template =
                new Copy(this, demand.block(), demand.points().get(points[0]), Labels.ofTemplate(groups.size()), signs);
        template.costs(Arrays.stream(points).mapToDouble(demand::weight).sum()).forEach(items::add);
        groups.add(new Group(
                demand,
                template,
                points,
                Arrays.stream(points)
                        .mapToObj(p -> Arrays.stream(values[p])
                                .filter(value -> value != 0)
                                .toArray())
                        .toArray(double[][]::new)));
    }

    /** Keeps each template's atoms within the values that they have at its points, so that the translation can prove signs by those. */
    Drafting withLimitedAtoms() {
        for (Group group : groups) {
            List<Formula.Unknown> atoms = List.copyOf(group.copy.atoms.values());
            for (int a = 0; a < atoms.size(); a++) {
                int own = a;
                DoubleSummaryStatistics sizes = Stream.of(group.values)
                        .mapToDouble(row -> Math.abs(row[own]))
                        .summaryStatistics();
                limit(atoms.get(a), new Formula.Literal(sizes.getMin()), atoms.get(a), WrittenModel.Sense.LOWER_LIMIT);
                limit(atoms.get(a), atoms.get(a), new Formula.Literal(sizes.getMax()), WrittenModel.Sense.AT_MOST);
            }
        }
        return this;
    }

    private void limit(Formula.Unknown atom, Formula small, Formula large, WrittenModel.Sense sense) {
        revision.requirements.add(new WrittenModel.Requirement(
                atom.subsystem(), atom.name(), small, large, sense, Measure.ONE, Formula.always(), atom.place()));
    }

    /** Each atom at each point. */
    static double[][] valuesOf(List<Step> atoms, List<Realisation> points, Verdict constants, CaseRows cases) {
        IntervalExtension enclosure = new IntervalExtension(
                atoms.stream().map(Rewriting.by(constants)).toList(), cases);
        double[][] values = new double[points.size()][atoms.size()];
        for (int p = 0; p < values.length; p++) {
            Arrays.setAll(values[p], enclosure.at(points.get(p))::value);
        }
        return values;
    }
}
