package dev.posy.modelling;

import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Weights;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A translation at some values of its parameters. */
final class PricedModel implements Model {
    private final Translation translation;
    private final Map<String, Double> overrides;
    /** The value of each step of the tape. */
    private final double[] values;

    private final Program program;

    PricedModel(Translation translation, Map<String, Double> overrides, double[] values, Program program) {
        this.translation = translation;
        this.overrides = overrides;
        this.values = values;
        this.program = program;
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Objective objective() {
        return new Objective(translation.draft.maximize, translation.unit.toString());
    }

    @Override
    public List<Quantity> parameters() {
        return translation.parameters.entrySet().stream()
                .map(entry -> new Quantity(
                        entry.getKey(),
                        entry.getValue().value().in(values),
                        entry.getValue().unit().toString()))
                .toList();
    }

    @Override
    public Model with(List<Quantity> changes) {
        if (changes.isEmpty()) {
            return this;
        }
        Map<String, Double> all = new HashMap<>(overrides);
        Faults faults = new Faults();
        changes.forEach(change -> faults.attempt(
                () -> all.put(Normalizer.normalize(change.name(), Normalizer.Form.NFC), inOwnUnit(change))));
        faults.throwIfAny();
        return repriced(all).orElseGet(() -> new Translation(translation.draft, all).model());
    }

    private double inOwnUnit(Quantity change) {
        Place place = Place.named(translation.draft.name);
        Evaluator.Setting setting =
                translation.parameters.get(Normalizer.normalize(change.name(), Normalizer.Form.NFC));
        if (setting == null && translation.draft.unknowns.containsKey(change.name())) {
            throw place.fault(
                    "cannot set '" + change.name() + "': it is a variable; to fix it, require it to equal a parameter");
        } else if (setting == null) {
            throw place.fault("cannot set '" + change.name() + "': there is no such parameter"
                    + Spelling.hint(change.name(), translation.parameters.keySet()));
        }
        Unit unit = change.unit().isBlank() ? setting.unit() : Unit.parse(change.unit(), place);
        if (!unit.convertsTo(setting.unit())) {
            throw place.fault("cannot set '" + change.name() + "' " + unit.describe() + ": it is "
                    + setting.unit().describe());
        } else if (!Double.isFinite(change.value())) {
            throw place.fault("cannot set '" + change.name() + "' to " + change.value());
        }
        return unit.convert(change.value(), setting.unit());
    }

    /** The same program with new coefficients, unless the new values change its terms or exponents. */
    private Optional<Model> repriced(Map<String, Double> all) {
        Map<Integer, Double> inputs = new HashMap<>();
        for (Map.Entry<String, Double> override : all.entrySet()) {
            Tape.Scalar parameter = Objects.requireNonNull(translation.parameters.get(override.getKey()))
                    .value();
            if (!translation.tape.isInput(parameter)) {
                return Optional.empty();
            }
            inputs.put(parameter.step(), override.getValue());
        }
        return translation
                .tape
                .replay(inputs)
                .map(replayed -> new PricedModel(
                        translation,
                        all,
                        replayed,
                        program.withCoefficients(translation.terms.stream()
                                .mapToDouble(term -> term.coefficient().in(replayed))
                                .toArray())));
    }

    @Override
    public List<Quantity> variables(Design design) {
        List<Quantity> variables = new ArrayList<>();
        for (Unknown unknown : translation.draft.unknowns.values()) {
            variables.add(new Quantity(unknown.name, design.value(variables.size()), unknown.unit.toString()));
        }
        return variables;
    }

    @Override
    public List<CostItem> costs(Design design) {
        double[] logs = design.logs();
        Map<Term.Compound, Double> compounds = new HashMap<>();
        return translation.items.stream()
                .map(item -> new CostItem(
                        item.source().scope().name, item.source().name(), valueOf(item.terms(), logs, compounds)))
                .toList();
    }

    private double valueOf(List<Term> sum, double[] logs, Map<Term.Compound, Double> compounds) {
        double total = 0;
        for (Term term : sum) {
            double log = Math.log(Math.abs(term.coefficient().in(values)));
            for (Term.Power power : term.powers()) {
                double base = power.symbol() instanceof Term.Compound compound
                        ? Math.log(valueOf(compound, logs, compounds))
                        : logs[((Term.Plain) power.symbol()).variable().index()];
                log += power.exponent().in(values) * base;
            }
            total += Math.copySign(Math.exp(log), term.coefficient().in(values));
        }
        return total;
    }

    private double valueOf(Term.Compound compound, double[] logs, Map<Term.Compound, Double> compounds) {
        Double value = compounds.get(compound);
        if (value == null) {
            DoubleStream parts = compound.parts.stream().mapToDouble(part -> valueOf(part, logs, compounds));
            value = (compound.kind == Term.Compound.Kind.MIN ? parts.min() : parts.max()).orElseThrow();
            compounds.put(compound, value);
        }
        return value;
    }

    @Override
    public Map<String, Double> influence(Weights weights, Design design) {
        double[] logs = design.logs();
        double[] derivatives = new double[values.length];
        for (int i = 0; i < translation.terms.size(); i++) {
            // log(term) = log c + Σ a·x, and parameters may be in both c and a.
            Term term = translation.terms.get(i);
            Tape.add(
                    derivatives,
                    term.coefficient().step(),
                    weights.get(i) / term.coefficient().in(values));
            for (Term.Power power : term.powers()) {
                Tape.add(
                        derivatives,
                        power.exponent().step(),
                        weights.get(i)
                                * logs[((Term.Plain) power.symbol()).variable().index()]);
            }
        }
        translation.tape.propagate(values, derivatives);
        Map<String, Double> influence = new LinkedHashMap<>();
        translation.parameters.forEach((name, setting) -> influence.put(
                name, 0 + derivatives[setting.value().step()] * setting.value().in(values)));
        return influence;
    }

    @Override
    public String placeOf(int constraint) {
        Place place = translation.origins.get(constraint).place();
        return place.file().equals(program.constraints().get(constraint)) ? "" : place.toString();
    }

    @Override
    public boolean isHelper(int constraint) {
        return translation.origins.get(constraint).helper();
    }
}
