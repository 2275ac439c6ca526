package dev.posy.commands.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.model.Setting;
import dev.posy.api.text.Figures;
import dev.posy.fixtures.Family;
import dev.posy.fixtures.Fuzz;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest {
    private static final Program PROGRAM = Family.PLANT.program(1, 1);
    private static final Model MODEL = new Model() {
        @Override
        public Program program() {
            return PROGRAM;
        }

        @Override
        public List<Quantity> parameters() {
            return List.of(
                    new Quantity("price", 2, "USD"),
                    new Quantity("eta", 80, "%"),
                    new Quantity("yield", 0.75, ""),
                    new Quantity("margin", 0.05, ""),
                    new Quantity("air", 20, "°C"));
        }
    };

    private final List<Warning> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"price=1..2:5:log USD", "eta=-10%..+10%:3", "air=20,25 °C", "yield=+5%"})
    void damagedSettingsAreReadOrRefused(String good, @TempDir Path folder) throws IOException {
        int refused = Fuzz.run(good.getBytes(StandardCharsets.UTF_8), folder.resolve("setting"), 1000, file -> {
            String text = Files.readString(file);
            Setting setting;
            try {
                setting = text.contains("..") ? Setting.parseRange(text) : Setting.parse(text);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).isNotInstanceOf(NumberFormatException.class);
                throw new InputException(Fault.in("setting", refusal.getMessage()));
            }
            assertThat(setting.in(MODEL, warnings::add).stream().limit(100))
                    .isNotEmpty()
                    .noneMatch(value -> Double.isNaN(value.value()) && !value.isText());
        });
        assertThat(refused).isBetween(1, 999);
    }

    private String values(Setting setting) {
        return setting.in(MODEL, warnings::add).stream()
                .map(value -> Figures.of(value.value(), value.unit()))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price=3 | 3 | 0
            price=3 kUSD | 3 kUSD | 0
            price=3 [1/h] | 3 1/h | 0
            price=3 %/yr | 3 %/yr | 0
            price=+10% | 2.2 | 0
            price=-10 % | 1.8 | 0
            price=x1.5 | 3 | 0
            price=0.1,0.2 kUSD | 0.1 kUSD; 0.2 kUSD | 0
            price={1, 5} | 1; 5 | 0
            yield=+10% | 0.825 | 0
            yield=80% | 80 % | 0
            eta=+10% | 10 % | 1
            margin=+10% | 10 % | 1
            eta=+10 [%] | 10 % | 0
            """)
    void set(String text, String values, int warned) {
        assertThat(values(Setting.parse(text))).isEqualTo(values);
        assertThat(warnings).hasSize(warned);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price=1..3:3 | 1; 2; 3
            price=1..100:3:log kUSD | 1 kUSD; 10 kUSD; 100 kUSD
            eta=-10..10:3 % | -10 %; 0 %; 10 %
            price=-10%..+10%:3 | 1.8; 2; 2.2
            price=x0.5..x2:3:log | 1; 2; 4
            eta=-10%,0,+10% | 72; 80; 88
            price=1,5 | 1; 5
            """)
    void vary(String text, String values) {
        assertThat(values(Setting.parseRange(text))).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price=1,5 | one number or a list
            price=1,000,000 | inside a number
            price=+10%,3,4 | mixes changes and values
            air=+10% | of °C or of kelvins
            size=+10% | no such parameter
            """)
    void refuses(String text, String cause) {
        assertThatThrownBy(() -> values(Setting.parse(text))).hasMessageContaining(cause);
    }
}
