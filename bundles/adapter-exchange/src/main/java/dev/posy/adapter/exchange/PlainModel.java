package dev.posy.adapter.exchange;

import dev.posy.api.Constraint;
import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Quantity;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.program.Objective;
import dev.posy.api.program.ProgramCopy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A program with no units. Its only parameters are the variables that have been fixed. */
final class PlainModel implements DetailedModel {
    private final Program free;
    private final boolean maximize;
    private final Map<String, Double> fixed;
    private final Program program;

    PlainModel(Program program, boolean maximize) {
        this(program, maximize, Map.of());
    }

    private PlainModel(Program free, boolean maximize, Map<String, Double> fixed) {
        this.free = free;
        this.maximize = maximize;
        this.fixed = fixed;
        program = fixed.isEmpty() ? free : withEqualities();
    }

    private Program withEqualities() {
        ProgramBuilder builder = Program.builder(free.name());
        Variable[] variables = ProgramCopy.variables(free, builder);
        ProgramCopy.costs(free, builder, variables, term -> true);
        ProgramCopy.constraints(free, builder, constraint -> true);
        fixed.forEach((name, value) -> builder.require(
                name + ".fixed", new Constraint(variables[free.variables().indexOf(name)].times(1 / value), true)));
        return builder.build();
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Objective objective() {
        return new Objective(maximize, "");
    }

    @Override
    public List<Quantity> parameters() {
        return fixed.entrySet().stream()
                .map(value -> new Quantity(value.getKey(), value.getValue(), ""))
                .toList();
    }

    @Override
    public List<Quantity> overrides() {
        return parameters();
    }

    @Override
    public Quantity convert(Quantity setting, String unit) {
        if (!free.variables().contains(setting.name())) {
            throw refusal(setting, "there is no such variable, and this format has no parameters");
        } else if (!setting.unit().isBlank() || !unit.isBlank()) {
            throw refusal(setting, "this format has no units");
        }
        return setting;
    }

    @Override
    public Model with(List<Quantity> values) {
        Map<String, Double> all = new LinkedHashMap<>(fixed);
        for (Quantity value : values) {
            if (value.isText()) {
                throw refusal(value, "this format has no choices by name; give a number");
            } else if (!(value.value() > 1e-300 && value.value() < 1e300)) {
                throw refusal(value, "a variable is positive, and within the range of floating-point numbers");
            }
            all.put(value.name(), convert(value, "").value());
        }
        return values.isEmpty() ? this : new PlainModel(free, maximize, all);
    }

    /** Each fixed value divides the one term of its equality. */
    @Override
    public Map<String, Double> influence(Weights weights, Design design) {
        Map<String, Double> influence = new LinkedHashMap<>();
        fixed.keySet().forEach(name -> influence.put(name, 0 - weights.get(free.termCount() + influence.size())));
        return influence;
    }

    private InputException refusal(Quantity setting, String cause) {
        return new InputException(Fault.in(free.name(), "cannot set '" + setting.name() + "': " + cause));
    }
}
