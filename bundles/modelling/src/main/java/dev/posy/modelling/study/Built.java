package dev.posy.modelling.study;

import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Unsolvable;
import dev.posy.api.program.Extra;
import dev.posy.modelling.Place;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Guard;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the built model behind any model. One that is only a program is given formulas. */
final class Built {
    private Built() {}

    /** Refuses, with an {@link InputException}, one that is neither built nor a plain program. */
    static PricedModel behind(Model model) {
        return DetailedModel.of(model).adapt(PricedModel.class).orElseGet(() -> ofProgram(model));
    }

    /** Refuses one whose program does not say all that the model does. */
    static Program plainProgramOf(Model model) {
        Program program = model.program();
        double[] logs = new double[program.variables().size()];
        Arrays.fill(logs, 1);
        Design probe = Design.of(program, logs);
        Set<String> names = Set.copyOf(program.variables());
        if (!program.extras(Extra.class).isEmpty()
                || !model.variables(probe).stream()
                        .allMatch(own ->
                                names.contains(own.name()) && own.unit().isEmpty() && own.value() == probe.value(0))) {
            throw Place.named(program.name())
                    .fault("this needs a plain program, or a model that its adapter has made with ModelBuilder");
        }
        return program;
    }

    private static PricedModel ofProgram(Model model) {
        Program program = plainProgramOf(model);
        Draft draft = new Draft(program.name());
        draft.subsystems.addAll(program.labels());
        program.variables()
                .forEach(name -> draft.add(new Node.Variable(
                        new Formula.Unknown(draft.variables.size(), name, Measure.ONE, "", Place.named(name)))));
        program.choices().forEach((j, choice) -> {
            draft.variables.get(j).whole = choice.catalogue().isEmpty();
            draft.variables.get(j).catalogue = choice.catalogue().orElse(List.of()).stream()
                    .map(Built::number)
                    .toList();
        });
        addObjective(model, draft);
        for (int k = 0; k < program.constraints().size(); k++) {
            String name = program.constraints().get(k);
            draft.requirements.add(new Draft.Requirement(
                    labelOf(program, program.firstTerm(k)),
                    name,
                    sum(program, program.firstTerm(k), program.firstTerm(k + 1), draft),
                    number(1),
                    program.isEquality(k) ? WrittenModel.Sense.EQUAL : WrittenModel.Sense.AT_MOST,
                    Guard.ALWAYS,
                    Place.named(name)));
        }
        return (PricedModel) Unsolvable.orAsWritten(() -> PricedModel.of(draft));
    }

    /** To maximize something, a program minimizes its reciprocal. */
    private static void addObjective(Model model, Draft draft) {
        Program program = model.program();
        draft.maximize = model.objective().maximize();
        for (int i = 0; i < (draft.maximize ? 1 : program.costTermCount()); i++) {
            String name = draft.maximize ? "objective" : "term " + (i + 1);
            String label = draft.maximize ? "" : labelOf(program, i);
            Node formula = draft.maximize
                    ? new Node.Applied(
                            Operator.RECIPROCAL, List.of(sum(program, 0, program.costTermCount(), draft)), null)
                    : term(program, i, draft);
            draft.items.add(new Draft.Item(label, label, name, formula, null, Guard.ALWAYS, Place.named(name)));
        }
    }

    private static String labelOf(Program program, int term) {
        return program.label(term) == Program.UNLABELLED ? "" : program.labels().get(program.label(term));
    }

    private static Node sum(Program program, int from, int to, Draft draft) {
        return new Node.Applied(
                Operator.SUM,
                IntStream.range(from, to).mapToObj(i -> term(program, i, draft)).toList(),
                null);
    }

    private static Node term(Program program, int term, Draft draft) {
        Stream<Node> powers = IntStream.range(program.firstPower(term), program.firstPower(term + 1))
                .mapToObj(p -> {
                    Node variable = draft.variables.get(program.variable(p));
                    return program.exponent(p) == 1
                            ? variable
                            : new Node.Applied(Operator.POWER, List.of(variable, number(program.exponent(p))), null);
                });
        return new Node.Applied(
                Operator.PRODUCT,
                Stream.concat(Stream.of(number(program.coefficient(term))), powers)
                        .toList(),
                null);
    }

    private static Node number(double value) {
        return new Node.Literal(value, Measure.ONE, false);
    }
}
