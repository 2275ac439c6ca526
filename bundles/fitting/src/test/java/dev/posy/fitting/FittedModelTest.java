package dev.posy.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.fit.Fit;
import dev.posy.api.fit.FitRequest;
import dev.posy.api.fit.Law;
import dev.posy.api.text.Figures;
import dev.posy.report.table.LawText;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FittedModelTest {
    private static final String PUMP = """
            function price(power [kW]) [USD] fitted to "t.csv"
            parameter waiting = 900000 [USD*kW]
            parameter n = 1
            variable power [W] for i in 1..n
            cost pump: sum(price(power[i]) + waiting / power[i] for i in 1..n)
            """;

    @TempDir
    Path folder;

    private final AtomicInteger fits = new AtomicInteger();

    private Model read(String text) throws IOException {
        PosyAdapter adapter = new PosyAdapter();
        adapter.addFitting((table, request) -> {
            fits.incrementAndGet();
            return new Fitting().fit(table, request);
        });
        return adapter.read(Source.of(Files.writeString(folder.resolve("m.posy"), text)));
    }

    private Model pump(double noise) throws IOException {
        Tables.write(folder, Tables.quotes(10, noise, 5, power -> 1800 * Math.pow(power, 0.7)));
        return read(PUMP);
    }

    @Test
    void sizesAPumpInOtherUnitsThanTheTables() throws IOException {
        double power = Math.pow(900000 / (0.7 * 1800), 1 / 1.7);
        Model model = pump(0);
        assertThat(Solving.objective(model))
                .isCloseTo(1800 * Math.pow(power, 0.7) + 900000 / power, withinPercentage(1e-6));
        assertThat(Solving.answer(model).warnings()).isEmpty();
    }

    @Test
    void aLawAboveOrBelowTouchesItsRowsFromThatSide() throws IOException {
        double[] rows = {1, 2.5, 2.6, 4.6, 4.5};
        Tables.write(folder, "a,w\n1,1\n2,2.5\n3,2.6\n4,4.6\n5,4.5\n");
        for (String side : List.of("above", "below")) {
            double least = Double.POSITIVE_INFINITY;
            for (int a = 1; a <= rows.length; a++) {
                Model model = read("function w(a) fitted to \"t.csv\" with 1 term " + side
                        + "\nvariable x from 1\nminimize x * w(" + a + ")");
                least = Math.min(
                        least, (side.equals("above") ? 1 : -1) * Math.log(Solving.objective(model) / rows[a - 1]));
            }
            assertThat(least).as(side).isBetween(-2e-6, 2e-6);
        }
    }

    @Test
    void warnsOfADesignOutsideTheData() throws IOException {
        assertThat(Solving.answer(pump(0).with(List.of(new Quantity("waiting", 9e7, ""))))
                        .ownWarnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.code()).isEqualTo("extrapolated"))
                .satisfies(warning -> assertThat(warning.message()).contains("m.posy:5", "from 1 to 100 kW"));
    }

    @Test
    void warnsOfACombinationThatNoRowIsNear() throws IOException {
        Tables.write(
                folder, Tables.rows("a,b,w", 20, r -> (r + 1) + "," + (r + 1) * (1 + 0.3 * (r % 2)) + "," + (r + 2)));
        Model model =
                read("function w(a, b) fitted to \"t.csv\" with 1 term\nvariable x from 2 to 3\nminimize w(x, 18) + x");
        assertThat(Solving.answer(model).ownWarnings())
                .anyMatch(warning -> warning.message().contains("no rows are near"));
    }

    @Test
    void warnsOnlyOfASlackThatTheFitsErrorCouldUseUp() throws IOException {
        Tables.write(folder, "a,w\n1,1\n2,2.5\n3,2.6\n4,4.6\n5,4.5\n");
        Model model = read("function w(a) fitted to \"t.csv\" with 1 term\nvariable x from 3.3\nminimize x\n"
                + "require close: w(3) <= x\nrequire far: w(2) <= 2 * x\nrequire other: 3.2 <= x");
        assertThat(Solving.answer(model).ownWarnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.code()).isEqualTo("fit-exceeds-slack"))
                .satisfies(warning -> assertThat(warning.message()).contains("to spare: close;"));
    }

    @Test
    void saysWhatTheFitsErrorIsWorth() throws IOException {
        Explanation answer = Solving.answer(pump(0.05));
        Fit fit = new Fitting().fit(Source.of(folder.resolve("t.csv")), FitRequest.of("price"));
        double share = 1 / (1 + fit.law().terms().get(0).exponents().get(0));
        assertThat(answer.findings().get("fit of price"))
                .contains("move the cost by " + Figures.error(share * fit.rms()));
    }

    @Test
    void fitsOnceHoweverOftenTheModelIsTranslated() throws IOException {
        Model model = pump(0);
        assertThat(Solving.objective(model.with(List.of(new Quantity("n", 3, "")))))
                .isCloseTo(3 * Solving.objective(model), withinPercentage(1e-6));
        assertThat(fits).hasValue(1);
    }

    /** The law in a model, its text, and a search along the law itself agree. */
    @ParameterizedTest
    @EnumSource(Law.Form.class)
    void eachFormIsExactInAModel(Law.Form form) throws IOException {
        Fit fit = new Fitting()
                .fit(
                        Tables.write(folder, Tables.drag(60)),
                        FitRequest.of("drag").withTerms(3).withForm(form));
        double least = IntStream.range(0, 300_000)
                .mapToDouble(step -> Math.exp(fit.law().logValue(new double[] {step * 1e-5, Math.log(2)})))
                .min()
                .orElseThrow();
        String rest = "\nvariable speed [km/h] from 3.6 to 72\nminimize drag(speed, 2 [m^2])\n";
        String fitted = "function drag(speed, area) fitted to \"t.csv\" with 3 "
                + form.name().toLowerCase(Locale.ROOT) + " terms";
        assertThat(Solving.objective(read(fitted + rest))).isCloseTo(least, withinPercentage(2e-3));
        assertThat(Solving.objective(read(LawText.function(fit) + rest))).isCloseTo(least, withinPercentage(2e-3));
    }

    @Test
    void refusesAUnitThatIsNotTheColumns() throws IOException {
        pump(0);
        assertThatThrownBy(() -> read(PUMP.replace("power [kW]", "power [kg]")))
                .hasMessageContaining("m.posy:1")
                .hasMessageContaining("its column is in kW");
    }
}
