package dev.posy.modelling.assessed;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.check.Assessment;
import dev.posy.api.check.Utilisation;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.model.Comparison;
import dev.posy.api.model.Pick;
import dev.posy.api.note.Notation;
import dev.posy.api.note.Working;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Place;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.judge.FittedLaws;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Assessment} of a built model. Each list is made when it is asked for. */
public final class Assessed implements Assessment {
    /** By this share a discrete variable may be off one of its values. */
    private static final double ROUNDING = 1e-9;

    private record Use(
            String name,
            String place,
            String situation,
            Comparison sides,
            Optional<Double> ratio,
            Quantity margin,
            boolean passes,
            Supplier<List<Notation>> written)
            implements Utilisation {
        @Override
        public List<Notation> formulas() {
            return written.get();
        }
    }

    public final Point point;
    public final Choices choices;
    public final Verdict verdict;

    private final Subject subject;
    private final WrittenModel written;
    private volatile @Nullable List<Utilisation> utilisations;

    public Assessed(Subject subject, Point point, Verdict verdict) {
        this.subject = subject;
        this.point = point;
        this.verdict = verdict;
        written = subject.written();
        choices = new Choices(
                written, point::value, verdict::holds, subject.settings().keySet());
    }

    @Override
    public boolean passes() {
        return utilisations().stream().allMatch(Utilisation::passes)
                && costs().stream().noneMatch(item -> Double.isNaN(item.value()));
    }

    @Override
    public double cost() {
        return written.items().isEmpty() || costs().stream().anyMatch(item -> Double.isNaN(item.value()))
                ? Double.NaN
                : verdict.objective();
    }

    @Override
    public List<Model.CostItem> costs() {
        return verdict.costs();
    }

    @Override
    public List<Quantity> variables() {
        return choices.variables();
    }

    @Override
    public List<Pick> picks() {
        return choices.picks();
    }

    @Override
    public List<Quantity> values() {
        return verdict.values(toldAsAWarning -> {});
    }

    /** Those that fail come first. Of each group, those with no ratio come last. */
    @Override
    public List<Utilisation> utilisations() {
        List<Utilisation> all = utilisations;
        if (all == null) {
            all = utilisations(requirement -> this, requirement -> "");
            utilisations = all;
        }
        return all;
    }

    /** The same, with each requirement taken from the same design in a situation of its own. */
    public List<Utilisation> utilisations(IntFunction<Assessed> where, IntFunction<String> situations) {
        Stream<Utilisation> own = IntStream.range(0, written.requirements().size())
                .boxed()
                .flatMap(r -> where.apply(r).use(r, situations.apply(r)).stream());
        Stream<Utilisation> inputs = subject.inputLimits().stream()
                .filter(limit -> verdict.holds(limit.when()))
                .map(limit -> use(limit, "", false, List::of));
        return Stream.of(own, inputs, written.variables().stream().flatMap(this::offItsValues))
                .flatMap(some -> some)
                .sorted(Comparator.comparing(Utilisation::passes)
                        .thenComparingDouble(use -> (float) -use.ratio().orElse(Double.NaN)))
                .toList();
    }

    private Optional<Utilisation> use(int requirement, String situation) {
        return Optional.of(written.requirements().get(requirement))
                .filter(own -> verdict.holds(own.when()))
                .map(own ->
                        use(own, situation, written.temperatures().get(requirement), () -> formulasOf(requirement)));
    }

    private Utilisation use(
            WrittenModel.Requirement requirement,
            String situation,
            boolean temperatures,
            Supplier<List<Notation>> formulas) {
        Measure unit = requirement.unit();
        Comparison sides = new Comparison(
                verdict.valueOrNaN(requirement.small(), unit),
                verdict.valueOrNaN(requirement.large(), unit),
                requirement.isEquality(),
                unit.toString());
        boolean defined = !Double.isNaN(sides.small()) && !Double.isNaN(sides.large());
        Optional<Double> ratio = defined && !temperatures ? verdict.ratio(requirement) : Optional.empty();
        return new Use(
                requirement.name(),
                placeOf(requirement.name(), requirement.place()),
                situation,
                sides,
                ratio,
                new Quantity(
                        requirement.name(),
                        sides.large() - sides.small(),
                        unit.degree().toString()),
                ratio.map(share -> share <= 1 + Utilisation.TOLERANCE)
                        .orElseGet(() -> defined && verdict.meets(requirement)),
                formulas);
    }

    private static String placeOf(String name, Place place) {
        return place.toString().equals(name) ? "" : place.toString();
    }

    /** Those that hold a variable to its setting come after the author's, and have none. */
    private List<Notation> formulasOf(int requirement) {
        List<Draft.Requirement> authors = subject.draft().requirements;
        return Stream.ofNullable(requirement < authors.size() ? authors.get(requirement) : null)
                .flatMap(own -> Stream.of(own.small(), own.large()))
                .map(side -> new Transcript(subject, this).of(side))
                .toList();
    }

    /** A discrete variable that has none of its values fails as an equality with the nearest would. */
    private Stream<Utilisation> offItsValues(Formula.Unknown unknown) {
        Allowed allowed = written.domainOf(unknown.index()).allowed();
        double value = point.value(unknown.index());
        double nearest = allowed.isDiscrete() && choices.isInUse(unknown) ? allowed.written(value) : value;
        String name = unknown.name() + ".choices";
        String unit = unknown.unit().toString();
        return Math.abs(nearest - value) <= ROUNDING * Math.abs(value)
                ? Stream.empty()
                : Stream.of(new Use(
                        name,
                        placeOf(unknown.name(), unknown.place()),
                        "",
                        new Comparison(value, nearest, true, unit),
                        Optional.of(Math.max(value / nearest, nearest / value))
                                .filter(ratio -> value > 0 && nearest > 0),
                        new Quantity(name, nearest - value, unit),
                        false,
                        List::of));
    }

    @Override
    public List<Working> valueWorkings() {
        List<Quantity> values = values();
        return lazily(values.size(), v -> {
            Node.Let let = (Node.Let)
                    Objects.requireNonNull(subject.draft().named(values.get(v).name()));
            Transcript transcript = new Transcript(subject, this);
            return new Working(
                    values.get(v), placeOf(let.name, let.declared), transcript.where(let.guard, let.definition()));
        });
    }

    @Override
    public List<Working> costWorkings() {
        int[] counted = IntStream.range(0, written.items().size())
                .filter(i -> verdict.holds(written.items().get(i).when()))
                .toArray();
        return lazily(counted.length, c -> {
            WrittenModel.Item item = written.items().get(counted[c]);
            return new Working(
                    new Quantity(
                            item.fullName(),
                            verdict.valueOrNaN(item.formula(), written.unit()),
                            written.unit().toString()),
                    placeOf(item.fullName(), item.place()),
                    new Transcript(subject, this)
                            .of(subject.draft().items.get(counted[c]).formula()));
        });
    }

    /** Empty if it could not be read. */
    Optional<WrittenModel.Let> read(Node.Let let) {
        // Only those are missing, so it is at its own position or before.
        return IntStream.iterate(Math.min(let.position, written.lets().size() - 1), at -> at >= 0, at -> at - 1)
                .mapToObj(written.lets()::get)
                .filter(own -> own.name().equals(let.name))
                .findFirst();
    }

    private static List<Working> lazily(int size, IntFunction<Working> working) {
        return new AbstractList<>() {
            @Override
            public Working get(int index) {
                return working.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    @Override
    public List<Warning> warnings() {
        FittedLaws laws = new FittedLaws(written);
        List<Warning> warnings = new ArrayList<>(laws.extrapolations(verdict));
        if (!written.fitted().isEmpty() && verdict.objection().isEmpty()) {
            warnings.addAll(laws.beyondSlack(verdict, this::scaled));
        }
        verdict.values(warnings::add);
        List<String> vanished = written.variables().stream()
                .filter(unknown -> Math.abs(point.value(unknown.index()) / Allowed.LEAST_POSITIVE - 1) <= ROUNDING
                        && choices.isInUse(unknown))
                .map(Formula.Unknown::name)
                .toList();
        if (!vanished.isEmpty()) {
            warnings.add(new Warning(
                    "not-attained",
                    "these are all but zero, and only a variable that is 'from 0' may reach that: "
                            + Wording.list(vanished)));
        }
        return warnings;
    }

    /** Why the costs and the constraints that have no value have none. */
    public List<Warning> undefined() {
        Doubts doubts = new Doubts();
        Stream.concat(
                        written.items().stream()
                                .filter(item -> verdict.holds(item.when()))
                                .map(WrittenModel.Item::formula),
                        written.requirements().stream()
                                .filter(own -> verdict.holds(own.when()))
                                .flatMap(own -> Stream.of(own.small(), own.large())))
                .forEach(formula -> {
                    try {
                        verdict.valueOf(formula, Measure.ONE);
                    } catch (InputException noValue) {
                        Fault fault = noValue.faults().get(0);
                        doubts.add(
                                "no-value",
                                new Place(fault.file(), fault.line(), fault.column(), ""),
                                "at this design, " + fault.cause());
                    }
                });
        return doubts.warnings();
    }

    private Verdict scaled(String parameter, double factor) {
        Map<String, Double> changed = new HashMap<>(subject.settings());
        changed.put(parameter, factor * changed.getOrDefault(parameter, 1.0));
        return point.judgedBy(written, changed);
    }
}
