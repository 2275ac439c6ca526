package dev.posy.adapter.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.text.Wording;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that could be read in more than one way. A semicolon stands for a line end. */
class MeaningTest {
    private static final String SHAFT = "parameter n = 600 [rpm]; parameter torque = 10 [N*m]; variable x";
    private static final String SINK =
            "parameter air = 35 [°C]; parameter limit = 85 [°C]; parameter load = 100 [K*m^2]; variable fins [m^2]; minimize fins;";

    @TempDir
    Path folder;

    private DetailedModel read(String text) throws IOException {
        return DetailedModel.of(new PosyAdapter()
                .read(Source.of(Files.writeString(folder.resolve("m.posy"), text.replace(';', '\n')))));
    }

    private static void assertAnswer(Model model, double objective, String warning) {
        assertThat(Solving.objective(model)).isCloseTo(objective, withinPercentage(1e-4));
        assertThat(Solving.answer(model).warnings().stream().map(Warning::code).distinct())
                .containsExactlyElementsOf(warning == null ? List.of() : List.of(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [W] from torque * n | 628.31853 |
            [W] from 2 * pi * n * torque | 628.31853 |
            [W] from 6.2832 * n * torque | 628.32 |
            [W] from omega * torque; let omega = 2 * pi * n | 628.31853 |
            [W] from 2 * pi * work; parameter work = torque * n | 628.31853 |
            [W] from torque * n + 100 [W] | 728.31853 |
            [W] from max(torque * n, 200 [W]) | 628.31853 |
            [W] from torque * 600 [rev/min] | 628.31853 |
            [W] from 2 * pi * torque * 600 [rev/min] | 3947.8418 | revolutions
            [N*m] from 1 [kW] / n | 15.915494 |
            [N*m] from 1 [kW] / (2 * pi * n) | 15.915494 |
            [rad/s] from n | 62.831853 |
            [rad/s] from 10 [Hz] | 62.831853 |
            [rev/min] from n | 600 |
            [Hz] from 3 * n | 30 |
            [V] from n * 0.1 [V*s/rad] | 6.2831853 |
            [L/min] from n * 20 [cm^3] | 12 |
            [L/min] from n * 20 [cm^3/rev] | 12 |
            [L/min] from 600 [rev/min] * 20 [cm^3] | 12 |
            [W] from n * 20 [cm^3] * 100 [bar] | 2000 |
            [m/s] from pi * 1 [m] * n | 31.415927 |
            [m/s] from 1 [m] * n | 10 | revolutions
            [m/s] from 1 [m/rev] * n | 10 |
            [m/s] from 1 [m/rad] * n | 62.831853 |
            [J] from 0.5 * 2 [kg*m^2] * n^2 | 100 | revolutions
            [W] from 2 * pi * n * torque / 60 | 10.471976 | revolutions
            [W] from n * work; parameter work = 10 [N*m] | 100 | revolutions
            [W] from 44 / 7 * n * torque | 628.57143 | revolutions
            [W] from ratio * n * torque; parameter ratio = 6.28 | 3945.8403729 | revolutions
            [W] from ratio * n * torque; parameter ratio = 3.15 | 1979.2033718 |
            [W] from 2 * PI * n * torque; parameter PI = 3.14 | 628 | revolutions
            [W] from torque * 600 [1/min] | 100 | revolutions
            [N*m] from part / n; parameter part = 1 [kW] / (2 * pi) | 15.915494 | revolutions
            [N*m] from 1 [kW] / n + 2 * pi * 1 [N*m] | 22.198679 |
            [J] from 0.5 * 2 [kg*m^2] * (600 [rev/min])^2 | 3947.8418 |
            [L/s] from 1 [L] * 10 [rad/s] | 10 | revolutions
            from n * 1 [h] | 36000 |
            from (n / 100 [rad/s])^2 | 0.39478418 |
            [W] from torque * 2 [m/s] / (pi * 1 [m]) | 6.3661977 | revolutions
            [W] from torque * 2 [m/s] / (1 [m] / 2) | 40 |
            [MPa] from 16 * twist / (pi * 1 [cm^3]); let twist [N*m] = 1 [kW] / n | 81.056947 |
            """)
    void revolutions(String rest, double objective, String warning) throws IOException {
        assertAnswer(read(SHAFT + " " + rest + "; minimize x"), objective, warning);
    }

    @Test
    void aLetThatIsShownWithTwoPiAndUsedWithoutSaysSo() throws IOException {
        Model model = read(SHAFT + " [MPa] from 16 * twist / (pi * (1 [cm])^3); let twist = 1 [kW] / n; minimize x");
        assertThat(Solving.answer(model).warnings())
                .anyMatch(warning -> warning.message().contains("declare its unit, as in [N*m]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from 5 / eta | 6.25 |
            from 1 - eta | 0.2 |
            from 100 * eta | 80 |
            from 100 [%] - eta | 0.2 |
            from eta / 100 | 0.008 | bare-number
            from 100 * size / eta | 250 | bare-number
            from size / (eta / 100) | 250 | bare-number
            from 100 - eta | 99.2 | bare-number
            """)
    void percent(String rest, double objective, String warning) throws IOException {
        assertAnswer(
                read("parameter eta = 80 [%]; parameter size = 2; minimize x; variable x " + rest), objective, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            require air + load / fins <= limit | 2 |
            require air + load / fins <= limit - 10 [deltaC] | 2.5 |
            require air + load / fins <= limit - 18 [Δ°F] | 2.5 |
            variable chip [K] to limit; require load <= fins * (chip - air) | 2 |
            variable T_chip [K] to limit; require air + load / fins <= T_chip | 2 |
            variable junction [K] to limit; require air + load / fins <= junction | 2 |
            variable T_d [K] to 50 [°C]; require load <= fins * T_d | 0.30945381 | temperature
            require load / fins <= 50 [deltaC] | 2 |
            parameter span [°C] = limit - air; require load <= fins * span | 2 |
            require load / fins <= 50 [°C] | 0.30945381 | temperature
            parameter margin = 10 [°C]; require load <= fins * (limit - margin) | 1.3333333 | temperature
            variable wall [K] to limit - air; require load <= fins * wall | 2 | temperature
            """)
    void temperatures(String rest, double objective, String warning) throws IOException {
        assertAnswer(read(SINK + rest), objective, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            require air + load / fins <= limit - 10 [°C] | write what is a difference in deltaC
            require air + 9 [°F] + load / fins <= limit | adds two temperatures
            require load <= fins * 50 [°F] | if it is a difference, write deltaF
            let absolute [K] = air + 273.15 [K] | add it twice
            variable rise [deltaC] to 50 [°C] | a temperature with a difference
            """)
    void aPointWhereADifferenceMustBeIsRefused(String rest, String cause) {
        assertThatThrownBy(() -> read(SINK + rest)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable x from cos(60 [deg]) + sin(pi / 2) + tan(45 [°]) + ln(exp(2)) + log10(1000); minimize x | 7.5 | ''
            variable x from 1; minimize x + cos(90 [deg]) / x^9 | 1 | ''
            variable sin, unit, start from 2 start 3; require sin * unit >= start; minimize sin + unit | 2.8284271 | ''
            variable x from 2; cost a: 3 [USD2012] * x * 1.5 [USD/USD2012]; unit USD2012 | 9 | USD
            unit pallet = 500 [kg]; variable x [pallet] from 2 [t]; minimize x | 4 | pallet
            variable x [kWh] from 10; cost a [USD]: 12 [ct/kWh] * x | 1.2 | USD
            variable x [kW] from 1; cost a: 0.1 [USD/kWh] * x; cost b: 100 [USD/yr] | 976.6 | USD/yr
            variable x [kW] from 1; cost a [kUSD/yr]: 0.1 [USD/kWh] * x | 0.8766 | kUSD/yr
            variable v [km/h] from 36; minimize 2 [kg/m] * v^2 | 200 | N
            variable d [mm] from 100; let mass [g] = 2 [kg/m] * d; minimize mass | 200 | g
            variable n [rpm] from 1; minimize (n / 7500 [rpm])^130 + (n / 7500 [rpm])^-130 | 2 | ''
            parameter s = 200 [MPa]; variable x [Pa]; minimize x^50 / s^50 + s^50 / x^50 | 2 | ''
            variable x from 1; minimize 1e200 * 1e200 * x / 1e300 / 1e100 + exp(800) / exp(800) | 2 | ''
            """)
    void valuesAndUnits(String text, double objective, String unit) throws IOException {
        DetailedModel model = read(text);
        assertAnswer(model, objective, null);
        assertThat(model.objective().unit()).isEqualTo(unit);
    }

    @Test
    void everyLetHasItsValue() throws IOException {
        Explanation answer = Solving.answer(
                read(
                        "variable d [mm] from 100; minimize d; let area = d^2; let speed = 36 [m^3/h] / area;"
                                + "let short [cm] = d - 0.3 [m]; let level = 10 * log10(d / 1 [mm]); let hot [°F] = 90 [°C] + 10 [K]; let odd = d + 1 [kg]"));

        assertThat(answer.values().stream().map(Wording::of))
                .containsExactly("area = 10,000 mm^2", "speed = 1 m/s", "short = -20 cm", "level = 20", "hot = 212 °F");
        assertThat(answer.warnings()).extracting(Warning::code).containsExactly("no-value");
    }

    @Test
    void aVariableIsFixedAndEachOverrideIsRepeatedInItsOwnUnit() throws IOException {
        DetailedModel free =
                read("parameter eta = 80 [%]; variable x [m] start 2 [km]; minimize x / eta + 4 [m^2] / x");
        Model fixed = free.with(List.of(new Quantity("x", 100, "cm"), new Quantity("eta", 0.8, "")));

        assertThat(free.start().stream().map(Wording::of)).containsExactly("x = 2,000 m");
        assertThat(DetailedModel.of(fixed).overrides())
                .containsExactly(new Quantity("x", 1, "m"), new Quantity("eta", 0.8, "%"));
        assertThat(Solving.objective(fixed)).isCloseTo(129, within(1e-6));
        assertThat(fixed.sensitivities(Solving.optimum(fixed)).get("x")).isCloseTo(121.0 / 129, within(1e-6));
        assertThat(Solving.objective(fixed.with(List.of(new Quantity("x", 2, "")))))
                .isCloseTo(252, within(1e-6));
    }

    @Test
    void aSettingIsReadAsTheModelWouldReadIt() throws IOException {
        DetailedModel model =
                read("parameter n = 1 [rpm]; parameter rise = 5 [K]; variable x from n * rise / 1 [rpm*K]; minimize x");

        assertAnswer(model.with(List.of(new Quantity("n", 2 * Math.PI, "rad/s"))), 300, null);
        assertAnswer(model.with(List.of(new Quantity("rise", 10, "°C"))), 283.15, "temperature");
    }

    @ParameterizedTest
    @ValueSource(strings = {"max(A, A / 2)", "max(A / 2, max(A, A / 3))", "sqrt(A * A / 2 + A^2 / 2)"})
    void aSharedSubexpressionIsTranslatedOnce(String step) throws IOException {
        Model model = read("variable x from 1; let a0 = x; minimize a60; require a60 <= 2;"
                + IntStream.range(0, 60)
                        .mapToObj(i -> "let a" + (i + 1) + " = " + step.replace("A", "a" + i))
                        .collect(Collectors.joining(";")));

        assertThat(model.program().termCount()).isLessThan(2000);
        assertThat(Solving.objective(model)).isCloseTo(1, within(1e-6));
    }

    @Test
    void aTotalThatEveryRowUsesIsWrittenOutOnceUnlessATermOfItMustCancel() throws IOException {
        Files.write(
                folder.resolve("rows.csv"),
                IntStream.rangeClosed(0, 200)
                        .mapToObj(row -> row == 0 ? "name,least" : "r" + row + ",1")
                        .toList());
        String rows =
                "let all = sum(r.x); subsystem r for each row of \"rows.csv\" {; variable x from least, y; cost c: y; require %s <= y; }";

        assertThat(read(rows.formatted("all")).program().termCount()).isLessThan(1000);
        assertThat(Solving.objective(read(rows.formatted("all")))).isCloseTo(200 * 200, withinPercentage(1e-4));
        assertThat(read(rows.formatted("all - x")).program().termCount()).isGreaterThan(199 * 200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cost steel = 2 * x | cost steel: 2 * x
            variable x // the bore | variable x  # the bore
            variable x [m] = 5 | parameter x [m] = 5
            variable R; minimize 2πR | 2 * π * R
            parameter m = 5 kg | 5 [kg]
            subject to x <= 3 | require x <= 3
            require x < 3 | require x <= 3
            require x = 3 | require x == 3
            variable x >= 2 | variable x from 2
            g = 9.81 | parameter g = 9.81
            variable x in {2,5, 3,5, 6} | the one number 2.5
            variable x in {1,000, 2,000} | the one number 1000
            variable x; cost a: 1 [USD] * x + 1 [ct] * 1 [USD/EUR] | a cent of USD or of EUR
            """)
    void aSlipGetsItsRightForm(String text, String hint) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable y, z; minimize 1 + (y + z)^0.5 | 1 | not-attained
            variable x in {80,100, 125}; minimize x | 80 | decimal-comma
            variable x in {80,100,125}; minimize x | 80 |
            variable x [deg]; require x >= 20; minimize x | 1145.9156 | bare-number
            variable x from cos(25)^2; minimize x | 0.98248301 | angle
            """)
    void whatMayNotBeMeantIsWarnedOf(String text, double objective, String warning) throws IOException {
        assertAnswer(read(text), objective, warning);
    }
}
