package dev.posy.modelling.robust;

import dev.posy.modelling.assessed.Assessed;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.recourse.Adjustment;
import dev.posy.modelling.recourse.Readings;
import dev.posy.modelling.recourse.Recourse;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Has the judge work the whole model out at some points, with one design and the settings that suit each, and keeps what is worst. */
final class Survey {
    /** How the design fares at one point. */
    record Finding(Realisation point, double cost, double[] settings, List<String> binding) {}

    final Map<Realisation, Finding> findings = new LinkedHashMap<>();
    final Readings readings;

    /** The adjustable variables, in the order of a finding's settings. */
    final List<Formula.Unknown> adjustables;

    /** For each item, its mean over the cases. */
    final double[] means;

    /** For each requirement that varies, the point at which it has the least slack. */
    final Map<Integer, Realisation> tightest = new HashMap<>();

    /** The points at which the design leaves some block no choice of its settings. */
    final Set<Realisation> tight = new HashSet<>();

    /** Those that bind somewhere. */
    final BitSet binding = new BitSet();

    private final Recourse design;
    private final WrittenModel written;
    private final double[] slacks;

    /** By block, the points at which more limits bind than it has adjustable variables. */
    private final Map<Block, List<Realisation>> crowded = new LinkedHashMap<>();

    private final Map<List<String>, List<String>> lists = new HashMap<>();

    /** The limits need not hold at the nominal values, if there are cases. */
    Survey(Recourse design, List<Realisation> points) {
        this.design = design;
        Problem problem = design.problem;
        written = problem.written;
        readings = new Readings(design);
        means = new double[written.items().size()];
        slacks = new double[written.requirements().size()];
        Arrays.fill(slacks, Double.POSITIVE_INFINITY);
        adjustables = problem.adjustable.stream()
                .sorted()
                .map(written.variables()::get)
                .toList();
        List<List<Adjustment>> settings = problem.blocks.stream()
                .filter(block -> !block.adjustables.isEmpty())
                .map(block -> design.settings(
                        block, points.stream().map(block::projection).toList()))
                .toList();
        for (int p = 0; p < points.size(); p++) {
            int at = p;
            Point values = design.design.with(
                    written.variables().size(),
                    all -> settings.forEach(own -> own.get(at).putInto(all)));
            judge(
                    points.get(p),
                    values,
                    problem.cases.size() == 0 || points.get(p).row() != Realisation.NO_CASE);
        }
        crowded.forEach(this::noteTight);
    }

    /** Two limits may also bind together by chance, or where the cheapest setting passes from one to the other. */
    private void noteTight(Block block, List<Realisation> points) {
        try {
            double[] overloads = block.adjustables.isEmpty()
                    ? new double[0]
                    : design.overloads(
                            block, points.stream().map(block::projection).toList());
            IntStream.range(0, points.size())
                    .filter(p -> overloads.length == 0 || overloads[p] >= 1 - Master.NEAR)
                    .mapToObj(points::get)
                    .forEach(tight::add);
        } catch (CancellationException noTimeLeft) {
            tight.addAll(points);
        }
    }

    private void judge(Realisation point, Point values, boolean counts) {
        Verdict verdict = values.judgedBy(written, readings.settings(point));
        double weight = counts && point.at().isEmpty() ? design.problem.cases.weight(point.row()) : 0;
        double cost = 0;
        for (int i = 0; i < means.length; i++) {
            WrittenModel.Item item = written.items().get(i);
            double value = verdict.holds(item.when()) ? verdict.valueOrNaN(item.formula(), written.unit()) : 0;
            means[i] += weight > 0 ? weight * value : 0;
            cost += value;
        }
        List<String> names = new ArrayList<>();

        for (Block block : counts ? design.problem.blocks : List.<Block>of()) {
            int before = names.size();
            block.limits.stream()
                    .filter(limit -> binds(limit, verdict, point))
                    .forEach(limit -> names.add(limit.source().name()));
            if (names.size() > before
                    && names.size() - before > design.reduced(block).adjustables.size()) {
                crowded.computeIfAbsent(block, unused -> new ArrayList<>()).add(point);
            }
        }
        double[] settings = new double[adjustables.size()];
        Arrays.setAll(
                settings,
                a -> verdict.holds(written.domainOf(adjustables.get(a).index()).when())
                        ? values.value(adjustables.get(a).index())
                        : 0);
        findings.put(point, new Finding(point, cost, settings, lists.computeIfAbsent(names, List::copyOf)));
    }

    private boolean binds(Block.Limit limit, Verdict verdict, Realisation point) {
        if (!verdict.holds(limit.source().when())) {
            return false;
        }
        double found = verdict.slack(limit.source());
        double slack = Double.isNaN(found) ? Double.NEGATIVE_INFINITY : found;
        if (slack < slacks[limit.position()]) {
            slacks[limit.position()] = slack;
            tightest.put(limit.position(), point);
        }
        binding.set(limit.position(), binding.get(limit.position()) || slack <= Master.NEAR);
        return slack <= Master.NEAR;
    }

    Finding at(Realisation point) {
        return Objects.requireNonNull(findings.get(point));
    }

    /** All that the judge makes of one of the points. */
    Assessed assess(Realisation point) {
        Subject subject = design.problem.nominal.subject();
        double[] settings = at(point).settings;
        return new Subject(subject.draft(), written, readings.settings(point), subject.inputLimits())
                .assess(design.design.with(
                        written.variables().size(),
                        all -> IntStream.range(0, settings.length)
                                .forEach(a -> all[adjustables.get(a).index()] = settings[a])));
    }
}
