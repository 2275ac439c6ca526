package dev.posy.modelling.study;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Quantity;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import dev.posy.api.program.Objective;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.text.Figures;
import dev.posy.api.tradeoff.Aim;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.reading.Reading;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The two aims of a plain program. The second is one of its variables, so a limit is one more constraint, and nothing is translated. */
final class ProgramAims implements TwoAims {

    /** A program whose last constraint, from {@code firstTerm} on, is a limit to this power. */
    private record Limited(Program program, Objective objective, Quantity limit, int firstTerm, double power)
            implements Model {
        @Override
        public List<Quantity> parameters() {
            return List.of(limit);
        }

        @Override
        public Map<String, Double> influence(Weights weights, Design design) {
            return Map.of(
                    limit.name(),
                    power * weights.ofConstraint(program, program.constraints().size() - 1));
        }

        Limited at(double value) {
            double factor = Math.pow(value / limit.value(), power);
            double[] coefficients = new double[program.termCount()];
            Arrays.setAll(coefficients, i -> program.coefficient(i) * (i < firstTerm ? 1 : factor));
            return new Limited(
                    program.withCoefficients(coefficients),
                    objective,
                    new Quantity(limit.name(), value, ""),
                    firstTerm,
                    power);
        }
    }

    private record Free(Program program, Objective objective) implements Model {}

    private final Model model;
    private final Program program;
    private final Aim against;
    private final int variable;
    private @Nullable Limited secondLimited;
    private @Nullable Limited firstLimited;

    ProgramAims(Model model, Aim against) {
        this.model = model;
        this.against = against;
        program = Built.plainProgramOf(model);
        variable = program.variables().indexOf(against.name());
        if (variable < 0) {
            throw Place.named(program.name())
                    .fault("the program has no variable '" + against.name() + "'"
                            + Spelling.hint(against.name(), program.variables()));
        }
    }

    @Override
    public String unit() {
        return "";
    }

    @Override
    public boolean hasRatioScale() {
        return true;
    }

    @Override
    public String limitOfSecond() {
        return against.name() + ".limit";
    }

    @Override
    public Model bestFirst() {
        return model;
    }

    @Override
    public Model bestFirst(double limit) {
        if (secondLimited == null) {
            secondLimited = limited(
                    (builder, variables) -> ProgramCopy.costs(program, builder, variables, i -> true),
                    model.objective(),
                    limitOfSecond(),
                    this::second,
                    against.maximize());
        }
        return secondLimited.at(limit);
    }

    @Override
    public Model bestSecond() {
        return new Free(
                copy(this::aimAtSecond, (builder, variables) -> {}), new Model.Objective(against.maximize(), ""));
    }

    @Override
    public Model bestSecond(double limit) {
        if (firstLimited == null) {
            firstLimited = limited(
                    this::aimAtSecond,
                    new Model.Objective(against.maximize(), ""),
                    LIMIT_OF_FIRST,
                    this::first,
                    model.objective().maximize());
        }
        return firstLimited.at(limit);
    }

    /** Each aim as a cost. That of one which is maximized is its reciprocal. */
    private Posynomial first(Variable[] variables) {
        return ProgramCopy.sum(program, IntStream.range(0, program.costTermCount()), j -> variables[j]);
    }

    private Posynomial second(Variable[] variables) {
        return variables[variable].pow(against.maximize() ? -1 : 1);
    }

    private void aimAtSecond(ProgramBuilder builder, Variable[] variables) {
        builder.cost(second(variables));
    }

    private Limited limited(
            BiConsumer<ProgramBuilder, Variable[]> cost,
            Model.Objective objective,
            String name,
            Function<Variable[], Posynomial> held,
            boolean fromBelow) {
        Program whole = copy(
                cost,
                (builder, variables) ->
                        builder.require(name, held.apply(variables).atMost(1)));
        return new Limited(
                whole,
                objective,
                new Quantity(name, 1, ""),
                whole.firstTerm(program.constraints().size()),
                fromBelow ? 1 : -1);
    }

    private Program copy(BiConsumer<ProgramBuilder, Variable[]> costs, BiConsumer<ProgramBuilder, Variable[]> more) {
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] variables = ProgramCopy.variables(program, builder);
        costs.accept(builder, variables);
        ProgramCopy.constraints(program, builder, k -> true);
        more.accept(builder, variables);
        return ProgramCopy.finish(program, builder, variables, Set.of());
    }

    @Override
    public Reading read(Explanation answer) {
        Design design = answer.result().outcome().best().orElseThrow();
        Map<String, String> discrete = new LinkedHashMap<>();
        program.choices().keySet().forEach(j -> discrete.put(program.variables().get(j), Figures.of(design.value(j))));
        return new Reading(model.asWritten(Math.exp(program.logCost(design.logs()))), design.value(variable), discrete);
    }
}
