package dev.posy.report.html;

import dev.posy.api.Quantity;
import dev.posy.api.fit.Column;
import dev.posy.api.fit.Fit;
import dev.posy.api.fit.Law;
import dev.posy.api.note.Notation;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fitted law as a formula. Each input is divided by its unit. */
final class LawNotation {
    private LawNotation() {}

    static Notation of(Fit fit) {
        Law law = fit.law();
        List<Notation> terms =
                law.terms().stream().map(term -> monomial(term, fit.inputs())).toList();
        double sharpness = law.terms().get(0).sharpness();
        Notation value = terms.size() == 1
                ? terms.get(0)
                : switch (law.form()) {
                    case MAX -> Notation.function("max", terms);
                    case SOFTMAX ->
                        power(
                                Notation.of(
                                        Notation.Kind.SUM,
                                        terms.stream()
                                                .map(term -> power(term, sharpness))
                                                .toList()),
                                1 / sharpness);
                    case IMPLICIT ->
                        Notation.function(
                                "blend",
                                IntStream.range(0, terms.size())
                                        .boxed()
                                        .flatMap(k -> Stream.of(
                                                terms.get(k),
                                                Notation.number(
                                                        law.terms().get(k).sharpness(), "")))
                                        .toList());
                };
        return fit.output().unit().isEmpty()
                ? value
                : Notation.of(
                        Notation.Kind.PRODUCT,
                        List.of(value, Notation.number(1, fit.output().unit())));
    }

    private static Notation monomial(Law.Term term, List<Column> inputs) {
        Notation coefficient = Math.abs(term.logCoefficient()) < 600
                ? Notation.number(Math.exp(term.logCoefficient()), "")
                : Notation.function("exp", List.of(Notation.number(term.logCoefficient(), "")));
        Stream<Notation> powers = IntStream.range(0, inputs.size())
                .filter(j -> term.exponents().get(j) != 0)
                .mapToObj(j -> power(pure(inputs.get(j)), term.exponents().get(j)));
        return Notation.of(
                Notation.Kind.PRODUCT,
                Stream.concat(Stream.of(coefficient), powers).toList());
    }

    private static Notation pure(Column input) {
        Notation name = Notation.name(new Quantity(input.name(), Double.NaN, ""));
        return input.unit().isEmpty()
                ? name
                : Notation.of(
                        Notation.Kind.PRODUCT,
                        List.of(
                                name,
                                Notation.of(Notation.Kind.RECIPROCAL, List.of(Notation.number(1, input.unit())))));
    }

    private static Notation power(Notation base, double exponent) {
        return exponent == 1 ? base : Notation.of(Notation.Kind.POWER, List.of(base, Notation.number(exponent, "")));
    }
}
