package dev.posy.adapter.exchange;

import dev.posy.api.Constraint;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Source;
import dev.posy.api.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Reads MOSEK's exponential-optimization format: counts, coefficients, owners, and then the exponents. */
@Component
public final class EoAdapter implements ModelAdapter {
    private static final int MOST_TERMS = 50_000_000;
    /** Variables that no term uses take no room in the file, so only a few are believed. */
    private static final int MOST_UNUSED = 100_000;

    @Override
    public Format format() {
        return new Format("eo", List.of("eo"), "MOSEK's exponential-optimization format");
    }

    /** Its content does not show the format, so a gzipped one goes by its name. */
    @Override
    public boolean accepts(Source source) throws IOException {
        return source.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.eo(\\.gz)?");
    }

    @Override
    public Model read(Source source) throws IOException {
        try (Words words = new Words(source, '*')) {
            int constraints = words.whole("the number of constraints", 0, MOST_TERMS);
            int variableCount =
                    words.whole("the number of variables", 0, (int) Math.min(MOST_TERMS, MOST_UNUSED + source.size()));
            int termCount = words.whole("the number of terms", 1, MOST_TERMS);
            if (constraints >= termCount) {
                throw words.fault(
                        termCount + " terms are too few for the objective and " + constraints + " constraints");
            }
            // Nothing is sized by a count until the file has shown that many numbers.
            DoubleStream.Builder coefficients = DoubleStream.builder();
            for (int i = 0; i < termCount; i++) {
                double coefficient = words.number("the coefficient of term " + i);
                if (coefficient <= 0) {
                    throw words.fault("the coefficient of term " + i + " must be positive, not " + coefficient);
                }
                coefficients.add(coefficient);
            }
            List<List<Integer>> owned = readOwners(words, constraints, termCount);

            ProgramBuilder builder = Program.builder(source.name());
            List<Variable> variables = IntStream.range(0, variableCount)
                    .mapToObj(j -> builder.variable("x" + j))
                    .toList();
            List<Monomial> terms = readTerms(words, coefficients.build().toArray(), variables);
            for (int k = 0; k <= constraints; k++) {
                Posynomial sum =
                        Posynomial.of(owned.get(k).stream().map(terms::get).toList());
                if (k == 0) {
                    builder.cost(sum);
                } else {
                    builder.require("c" + k, new Constraint(sum, false));
                }
            }
            return new PlainModel(builder.build(), false);
        }
    }

    private static List<List<Integer>> readOwners(Words words, int constraints, int termCount) throws IOException {
        List<List<Integer>> owned = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(constraints + 1L)
                .toList();
        for (int i = 0; i < termCount; i++) {
            owned.get(words.whole("the owner of term " + i, 0, constraints)).add(i);
        }
        for (int k = 0; k <= constraints; k++) {
            if (owned.get(k).isEmpty()) {
                throw words.fault((k == 0 ? "the objective" : "constraint " + k) + " owns no term");
            }
        }
        return owned;
    }

    private static List<Monomial> readTerms(Words words, double[] coefficients, List<Variable> variables)
            throws IOException {
        List<Map<Variable, Double>> powers = Stream.<Map<Variable, Double>>generate(() -> new HashMap<>(4))
                .limit(coefficients.length)
                .toList();
        while (words.hasNext()) {
            int term = words.whole("a term's index", 0, coefficients.length - 1);
            int variable = words.whole("a variable's index", 0, variables.size() - 1);
            if (powers.get(term).put(variables.get(variable), words.number("an exponent")) != null) {
                throw words.fault("term " + term + " has a second exponent for variable " + variable);
            }
        }
        return IntStream.range(0, coefficients.length)
                .mapToObj(i -> Monomial.of(coefficients[i], powers.get(i)))
                .toList();
    }
}
