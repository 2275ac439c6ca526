package dev.posy.modelling.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.InputException;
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

    @Test
    void currenciesDoNotConvert() {
        assertThat(Measure.of("EUR").convertsTo(Measure.of("USD"))).isFalse();
    }
}
