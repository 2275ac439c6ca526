package dev.posy.adapter.batch;

import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.model.ForwardingModel;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Unit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A batch plant's model, with findings in a process engineer's terms. */
final class BatchPlant extends ForwardingModel {
    /** A product passes through a stage. */
    record Step(String product, String stage) {}

    /** Stages that are this close share a bottleneck. */
    private static final double TIE = 1e-4;

    private final List<Step> steps;

    BatchPlant(Model model, List<Step> steps) {
        super(model);
        this.steps = steps;
    }

    static String product(String name) {
        return "product[" + name + "]";
    }

    static String stage(String name) {
        return "stage[" + name + "]";
    }

    @Override
    public Map<String, String> findings(Outcome outcome) {
        Map<String, Quantity> known = new HashMap<>();
        Stream.concat(parameters().stream(), outcome.best().map(this::variables).orElse(List.of()).stream())
                .forEach(quantity -> known.put(quantity.name(), quantity));
        if (outcome.best().isPresent()) {
            return new Schedule(known, "volume", "units", false).findings();
        }
        return outcome instanceof Outcome.Infeasible
                ? new Schedule(
                                known,
                                "max_volume",
                                "max_units",
                                !program().choices().isEmpty())
                        .shortfall()
                : Map.of();
    }

    /** How fast the products can be made in given vessels. */
    private final class Schedule {
        private final Map<String, Quantity> known;
        private final Map<String, Unit> units = new HashMap<>();
        private final Map<String, List<Step>> routes =
                steps.stream().collect(Collectors.groupingBy(Step::product, LinkedHashMap::new, Collectors.toList()));
        private final ToDoubleFunction<Step> cycle;
        private final ToDoubleFunction<Step> fill;
        private final Quantity horizon;

        Schedule(Map<String, Quantity> known, String volume, String count, boolean roundDown) {
            this.known = known;
            horizon = Objects.requireNonNull(known.get("horizon"));
            ToDoubleFunction<Step> vessels = step -> in(stage(step.stage) + "." + count, Unit.ONE);
            cycle = step -> in(stage(step.stage) + ".time[" + step.product + "]", unit(horizon.unit()))
                    / (roundDown ? Math.floor(vessels.applyAsDouble(step)) : vessels.applyAsDouble(step));
            // How many vesselfuls the whole demand makes at a stage.
            fill = step -> {
                Quantity demand = Objects.requireNonNull(known.get(product(step.product) + ".demand"));
                Quantity vessel = Objects.requireNonNull(known.get(stage(step.stage) + "." + volume));
                return demand.value()
                        * in(
                                stage(step.stage) + ".size[" + step.product + "]",
                                unit("(" + vessel.unit() + ")/(" + demand.unit() + ")"))
                        / vessel.value();
            };
        }

        private Unit unit(String text) {
            return units.computeIfAbsent(text, Unit::of);
        }

        private double in(String name, Unit unit) {
            Quantity quantity = Objects.requireNonNull(known.get(name));
            return unit(quantity.unit()).convert(quantity.value(), unit);
        }

        private double hours(List<Step> route) {
            return most(route, cycle) * most(route, fill);
        }

        private double totalHours() {
            return routes.values().stream().mapToDouble(this::hours).sum();
        }

        Map<String, String> findings() {
            Map<String, String> findings = new LinkedHashMap<>();
            findings.put("hours used", Figures.of(totalHours()) + " of " + Figures.of(horizon.value(), horizon.unit()));
            routes.forEach((name, route) -> findings.put(
                    product(name),
                    Figures.of(hours(route), horizon.unit()) + "; bottleneck " + limiting(route, cycle)
                            + "; batch size limited by " + limiting(route, fill)));
            return findings;
        }

        /** Empty if the hours are not what is lacking. */
        Map<String, String> shortfall() {
            double needed = totalHours();
            return needed > horizon.value() && Double.isFinite(needed)
                    ? Map.of(
                            "shortfall",
                            "the largest plant needs " + Figures.of(needed, horizon.unit()) + " and has "
                                    + Figures.of(horizon.value(), horizon.unit()) + ", so it falls "
                                    + Figures.brief(100 * (1 - horizon.value() / needed)) + "% short of the demand")
                    : Map.of();
        }

        private static double most(List<Step> route, ToDoubleFunction<Step> measure) {
            return route.stream().mapToDouble(measure).max().orElse(0);
        }

        private static String limiting(List<Step> route, ToDoubleFunction<Step> measure) {
            double most = most(route, measure);
            return Wording.list(route.stream()
                    .filter(step -> measure.applyAsDouble(step) >= most * (1 - TIE))
                    .map(Step::stage)
                    .toList());
        }
    }

    @Override
    protected Model around(Model changed) {
        return new BatchPlant(changed, steps);
    }
}
