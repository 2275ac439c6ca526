package dev.posy.modelling.robust;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.check.Assessment;
import dev.posy.api.check.Utilisation;
import dev.posy.api.model.Pick;
import dev.posy.api.note.Working;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.api.uncertainty.Situation;
import dev.posy.modelling.assessed.Assessed;
import dev.posy.modelling.extreme.Peak;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the model as written makes of a design under uncertainty. Each constraint is taken where it is at its worst, and the cost is the one
 * that the model names. The variables and the lets are those at the nominal values, or else in the first case.
 */
public final class Appraisal implements Assessment {
    /** At the nominal values, or else in the first case. */
    public final Assessed reference;

    final Examination found;
    final Survey survey;
    private final Problem problem;
    private final Map<Realisation, Assessed> assessed = new HashMap<>();
    private final List<Realisation> listed;
    private final Set<Realisation> deciding = new HashSet<>();

    /** The point whose cost is the aim, or else the reference. */
    private final Realisation counted;

    private final Assessed priced;
    private final List<Model.CostItem> costs;

    /** {@code notable} are the points to list beside the cases, each of which may be that of one block. */
    Appraisal(Examination found, List<Realisation> notable) {
        this.found = found;
        problem = found.design.problem;
        Realisation usual = problem.inSomeCase(Realisation.NOMINAL);
        List<Realisation> cases = problem.cases.size() == 0 ? List.of() : problem.cases.each(true);
        List<Realisation> points =
                merged(notable.stream().filter(point -> !point.at().isEmpty()));
        listed = Stream.concat(cases.stream(), points.stream()).toList();
        Stream<Realisation> rest = Stream.concat(
                Stream.of(usual, problem.criterion == Criterion.NOMINAL ? Realisation.NOMINAL : usual),
                merged(Stream.concat(found.cost.stream(), found.peaks())
                                .map(Peak::point)
                                .filter(point -> !point.at().isEmpty()))
                        .stream());
        survey = new Survey(
                found.design, Stream.concat(listed.stream(), rest).distinct().toList());
        reference = survey.assess(usual);
        assessed.put(usual, reference);
        survey.tightest.values().forEach(point -> assessed.computeIfAbsent(point, survey::assess));
        counted = switch (problem.criterion) {
            case NOMINAL -> Realisation.NOMINAL;
            case MEAN -> usual;
            case WORST ->
                Collections.max(
                                survey.findings.values(),
                                Comparator.comparingDouble(
                                        own -> problem.written.maximize() ? -own.cost() : own.cost()))
                        .point();
        };
        priced = survey.assess(counted);
        costs = problem.criterion == Criterion.MEAN ? means() : priced.costs();
        deciding.addAll(points);
        deciding.addAll(survey.tight);
        deciding.add(problem.criterion == Criterion.WORST ? counted : Realisation.NOMINAL);
        survey.tightest.forEach((requirement, point) ->
                deciding.add(problem.hasChoices() && !survey.binding.get(requirement) ? point : Realisation.NOMINAL));
    }

    /** As few points of the whole model as will stand for those of its blocks. */
    private List<Realisation> merged(Stream<Realisation> parts) {
        List<Realisation> whole = new ArrayList<>();
        parts.forEachOrdered(part -> IntStream.range(0, whole.size())
                .filter(w -> whole.get(w).agreesWith(part))
                .findFirst()
                .ifPresentOrElse(
                        w -> whole.set(
                                w,
                                whole.get(w).has(part)
                                        ? whole.get(w)
                                        : whole.get(w).and(part)),
                        () -> whole.add(part)));
        return whole.stream().map(problem::inSomeCase).distinct().toList();
    }

    private List<Model.CostItem> means() {
        IdentityHashMap<WrittenModel.Item, Double> random = new IdentityHashMap<>();
        found.means
                .values()
                .forEach(mean -> mean.items()
                        .forEach((item, value) -> random.merge(
                                item, value / problem.written.unit().factor(), Double::sum)));
        List<WrittenModel.Item> items = problem.written.items();
        return IntStream.range(0, items.size())
                .filter(i -> survey.means[i] != 0
                        || random.containsKey(items.get(i))
                        || reference.verdict.holds(items.get(i).when()))
                .mapToObj(i -> new Model.CostItem(
                        items.get(i).path(),
                        items.get(i).name(),
                        problem.isRandom(items.get(i)) ? random.getOrDefault(items.get(i), 0.0) : survey.means[i]))
                .toList();
    }

    /** The design where a requirement is at its worst. */
    Assessed worstFor(int requirement) {
        return assessed.getOrDefault(survey.tightest.getOrDefault(requirement, Realisation.NOMINAL), reference);
    }

    /** Why the design is none of the model's, if that is so. */
    Optional<String> objection() {
        return assessed.values().stream()
                .flatMap(own -> own.verdict.objection().stream())
                .min(Comparator.naturalOrder());
    }

    /** The cases, and then the notable points. Each is put in words as it is asked for. */
    List<Situation> situations() {
        return new AbstractList<>() {
            @Override
            public Situation get(int index) {
                Survey.Finding finding = survey.at(listed.get(index));
                return Described.of(
                        problem, survey.readings, finding, survey.adjustables, deciding.contains(finding.point()));
            }

            @Override
            public int size() {
                return listed.size();
            }
        };
    }

    @Override
    public boolean passes() {
        return utilisations().stream().allMatch(Utilisation::passes)
                && costs.stream().noneMatch(item -> Double.isNaN(item.value()));
    }

    @Override
    public double cost() {
        return costs.isEmpty()
                ? priced.cost()
                : costs.stream().mapToDouble(Model.CostItem::value).sum();
    }

    @Override
    public List<Model.CostItem> costs() {
        return costs;
    }

    @Override
    public List<Quantity> variables() {
        return reference.variables();
    }

    @Override
    public List<Pick> picks() {
        Set<String> adjusted =
                survey.adjustables.stream().map(Formula.Unknown::name).collect(Collectors.toSet());
        return reference.picks().stream()
                .filter(pick -> !adjusted.contains(pick.name()))
                .toList();
    }

    @Override
    public List<Quantity> values() {
        return reference.values();
    }

    @Override
    public List<Utilisation> utilisations() {
        return reference.utilisations(
                this::worstFor,
                r -> Optional.ofNullable(survey.tightest.get(r))
                        .map(problem::nameOf)
                        .orElse(""));
    }

    @Override
    public List<Working> valueWorkings() {
        return reference.valueWorkings();
    }

    /** A mean has no one formula, so each says which point it is for. */
    @Override
    public List<Working> costWorkings() {
        String point = ", for " + problem.nameOf(counted);
        return priced.costWorkings().stream()
                .map(own -> new Working(own.result(), own.place() + point, own.formula()))
                .toList();
    }

    /** Of each kind, those of the first point that has any. */
    @Override
    public List<Warning> warnings() {
        return ofFirstPoint(Assessed::warnings);
    }

    /** Why the costs and the constraints that have no value somewhere have none. */
    public List<Warning> undefined() {
        return ofFirstPoint(Assessed::undefined);
    }

    private List<Warning> ofFirstPoint(Function<Assessed, List<Warning>> kind) {
        Map<String, List<Warning>> byCode = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(reference, priced),
                        IntStream.range(0, problem.written.requirements().size())
                                .mapToObj(this::worstFor))
                .distinct()
                .forEach(point -> kind.apply(point).stream()
                        .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()))
                        .forEach(byCode::putIfAbsent));
        return byCode.values().stream().flatMap(List::stream).toList();
    }
}
