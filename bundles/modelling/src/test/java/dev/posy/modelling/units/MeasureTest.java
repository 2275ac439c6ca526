package dev.posy.modelling.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureTest {
    @ParameterizedTest
    @CsvSource({
        "ft, m, 0.3048",
        "m³/h, L/s, 0.2777777777777778",
        "µm, mm, 0.001",
        "μm, um, 1",
        "psi, kPa, 6.894757293168361",
        "hp, W, 745.6998715822701",
        "kWh, MJ, 3.6",
        "MMBtu, GJ, 1.05505585262",
        "gpm, m3/h, 0.22712470704",
        "kUSD, $, 1000",
        "W/(m^2*K), W·m⁻²·K⁻¹, 1",
        "USD/ft^0.6, USD/m^0.6, 2.039816133387662",
        "m^(1/3), cm^(1/3), 4.641588833612779",
        "cP, Pa s, 0.001",
        "mbar, hPa, 1",
        "%, 1, 0.01",
        "kg/m/s, Pa*s, 1",
        "°C, K, 274.15",
        "°F, °C, -17.22222222222222",
        "kΩ, V/A, 1000",
        "kWp, W, 1000",
        "Mm3, m3, 1e6",
        "USD/kW-yr, USD/(kW*yr), 1",
        "W/m2K4, W/(m^2*K^4), 1",
        "Nmm, N*m, 0.001",
        "lpm, m3/h, 0.06",
        "mmH2O, Pa, 9.80665",
        "ct/kWh, EUR/MWh, 10",
        "bar(a), kPa, 100",
        "rpm, rev/min, 1",
        "rpm, rad/s, 0.10471975511965977",
        "rpm, 1/min, 1",
        "Hz, rpm, 60",
        "Hz, rad/s, 6.283185307179586",
        "V/krpm, V*s/rad, 0.009549296585513721",
        "deltaF, K, 0.5555555555555556",
        "Δ°C, K, 1",
        "°C/W, K/W, 1",
        "kJ/(kg*°C), J/(kg*K), 1000",
        "kJ/kgK, J/(kg*K), 1000",
        "J/kg K, J/(kg*K), 1",
        "W/m2K, W/(m^2*K), 1",
        "W/m²·°C, W/(m^2*K), 1",
        "W/mK, W/(m*K), 1",
        "Btu/(h*ft2*°F), W/m2K, 5.678263341113487",
        "Btu/hr-ft2-°F, W/m2K, 5.678263341113487",
        "kNm2, N*m^2, 1000",
        "kNm², N*m^2, 1000",
        "Nmm^2, N*m^2, 1e-6",
        "kNm2/m, N*m, 1000",
        "kNm-3, N/m^3, 1000",
        "Nm⁻¹, N/m, 1",
        "W/Nm^2, W/(N*m)^2, 1",
        "USD/kNm^0.5, USD/(kN*m)^0.5, 1",
        "kNm3/h, Nm³/h, 1000",
        "mg Nm-3, mg/Nm3, 1",
        "MSm3, Sm3, 1e6",
        "Gm3, m3, 1e9",
        "USD/Gm^3, USD/Mm3, 0.001",
        "Tm³, km^3, 1000",
        "MT, kg, 1000",
        "mtoe, Mtoe, 1",
        "PS, W, 735.49875",
        "% p.a., 1/yr, 0.01",
        "ft-lbf, J, 1.3558179483314004"
    })
    void convertsOne(String from, String into, double value) {
        assertThat(Measure.of(from).convertsTo(Measure.of(into))).isTrue();
        assertThat(Measure.of(from).convert(1, Measure.of(into))).isCloseTo(value, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "kg/m s, two ways",
        "ton, short_ton",
        "barg, gauge",
        "bar (g), gauge",
        "psig, 14.696",
        "dB, 10^(x / 10)",
        "dBm, [mW]",
        "mt, write t",
        "KW, did you mean 'kW'",
        "m^, not a unit",
        "km^999, range",
        "USD2012, 'unit USD2012'"
    })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> Measure.of(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dBm", "mt", "lbx", "kWq", "bat"})
    void neverSuggestsAUnitForItsSpellingAlone(String text) {
        assertThatThrownBy(() -> Measure.of(text)).hasMessageNotContaining("did you mean");
    }

    @ParameterizedTest
    @CsvSource({
        "USD*kW*h/kWh, USD",
        "ft*m, ft^2",
        "kg*m/s^2, N",
        "kg*mm*m^2/m^3, kg",
        "mm/m, ''",
        "USD*kW/kWh, USD/h",
        "kg*m/h^2, N",
        "USD*m^2*kg/(kWh*h^3), USD/h",
        "kN*m, kN*m",
        "kg/h, kg/h",
        "USD/(kW*yr), USD/(kW*yr)",
        "rev/min, rev/min",
        "bar*m^3/h, W"
    })
    void aCostIsInAUnitThatAPersonWouldWrite(String product, String unit) {
        assertThat(ReportingUnit.ofCost(Measure.of(product))).hasToString(unit);
    }

    private static List<String> doubtsOf(String text, Measure... own) {
        List<String> doubts = new ArrayList<>();
        Measure.parse(text, Place.named("test"), List.of(own), doubts::add);
        return doubts;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Mm", "Mm2", "Gm", "MT", "kT", "USD/T", "T/h", "EUR/mT", "Mg/L", "ML", "mPa", "mHz", "mVA", "MAh",
                "km3", "nm3/h", "ms-1", "hP", "PN", "cV", "Grad", "fT", "PC", "kg/Ms"
            })
    void aSymbolThatMayMeanSomethingElseIsDoubted(String text) {
        assertThat(doubtsOf(text)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mm", "km^2", "km^3", "Mm3", "Gm3", "kNm3/h", "mPa*s", "mPa s", "MPa", "ML/d", "MS/m", "T", "mT", "T/s",
                "T/m", "mW", "MW", "mΩ", "MΩ", "cP", "cSt", "hPa", "mbar", "kWh", "MVA", "kg", "min", "ms", "µm", "PJ",
                "MUSD", "PS"
            })
    void aUsualSymbolIsNot(String text) {
        assertThat(doubtsOf(text)).isEmpty();
    }

    @Test
    void aUnitOfOnesOwnTakesItsPrefixesAndEndsTheDoubt() {
        Measure tonne = Measure.of("t").multiple("T", 1);
        assertThat(Measure.parse("kT", Place.named("test"), List.of(tonne)).convert(1, Measure.of("kg")))
                .isEqualTo(1e6);
        assertThat(doubtsOf("kT*USD/T", tonne)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"kNm, 2", "Nm, 3", "Nmm, -2", "Gm, 3", "Nm3, 2", "kNm2, 1"})
    void aPowerIsWrittenSoThatItReadsBack(String symbol, int power) {
        Measure raised = Measure.ONE.times(Measure.of(symbol), power);
        assertThat(Measure.of(raised.toString()).convertsTo(raised)).isTrue();
        assertThat(Measure.of(raised.toString()).factor()).isCloseTo(raised.factor(), withinPercentage(1e-10));
    }

    @Test
    void currenciesDoNotConvert() {
        assertThat(Measure.of("EUR").convertsTo(Measure.of("USD"))).isFalse();
    }
}
