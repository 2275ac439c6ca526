package dev.posy.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTest {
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
        "kΩ, V/A, 1000"
    })
    void convertsOne(String from, String into, double value) {
        assertThat(Unit.of(from).convertsTo(Unit.of(into))).isTrue();
        assertThat(Unit.of(from).convert(1, Unit.of(into))).isCloseTo(value, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "J/kg K, two ways",
        "J/(kg*°C), offset",
        "ton, short_ton",
        "barg, gauge",
        "KW, did you mean 'kW'",
        "m^, not a unit",
        "km^999, range"
    })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> Unit.of(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "USD*kW*h/kWh, USD",
        "ft*m, ft^2",
        "kg*m/s^2, N",
        "kg*mm*m^2/m^3, kg",
        "mm/m, ''",
        "USD*kW/kWh, USD*kW/kWh"
    })
    void simplifiesAsAnAuthorWould(String product, String simple) {
        assertThat(Unit.of(product).simplified()).hasToString(simple);
    }

    @Test
    void currenciesDoNotConvert() {
        assertThat(Unit.of("EUR").convertsTo(Unit.of("USD"))).isFalse();
    }
}
