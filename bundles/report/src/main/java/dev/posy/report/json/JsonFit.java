package dev.posy.report.json;

import dev.posy.api.fit.Column;
import dev.posy.api.fit.Fit;
import dev.posy.api.fit.Law;
import dev.posy.report.table.LawText;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit for scripts. With w the fitted column, a term is c · Π inputᵃ / w^power. */
final class JsonFit {
    private JsonFit() {}

    static void write(JsonLine json, String file, Fit fit) {
        json.put("file", file)
                .put("form", fit.law().form().name().toLowerCase(Locale.ROOT))
                .put("rms", fit.rms())
                .put("worst", fit.worst())
                .list("terms", fit.law().terms(), (its, term) -> term(its, term, fit.inputs()))
                .put("model", LawText.function(fit))
                .put("rows", fit.output().size())
                .object(
                        "units",
                        units -> Stream.concat(fit.inputs().stream(), Stream.of(fit.output()))
                                .filter(column -> !column.unit().isEmpty())
                                .forEach(column -> units.put(column.name(), column.unit())))
                .list("warnings", fit.warnings(), JsonAnswers::warning);
    }

    private static void term(JsonLine json, Law.Term term, List<Column> inputs) {
        IntToDoubleFunction power = j -> term.sharpness() * term.exponents().get(j);
        json.put("c", Math.exp(term.sharpness() * term.logCoefficient()))
                .object(
                        "a",
                        its -> IntStream.range(0, inputs.size())
                                .forEach(j -> its.put(inputs.get(j).name(), power.applyAsDouble(j))))
                .put("power", term.sharpness());
    }
}
