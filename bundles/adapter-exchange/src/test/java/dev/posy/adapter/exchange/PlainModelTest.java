package dev.posy.adapter.exchange;

import java.util.Arrays;
import dev.posy.fixtures.Examples;
import java.nio.file.Files;
import java.util.zip.GZIPOutputStream;
import java.io.IOException;
import java.util.List;
import dev.posy.api.Model;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import dev.posy.api.Quantity;
import dev.posy.testing.Solving;
import dev.posy.api.Source;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import java.io.Writer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class PlainModelTest {
    @Test
    void aVariableOfAProgramCanBeFixed(@TempDir Path folder) throws IOException {
        Model sum = new EoAdapter().read(Source.of(Files.writeString(folder.resolve("a.eo"), "0 1 2  1 1  0 0  0 0 1  1 0 -1")));
        Model fixed = sum.with(List.of(new Quantity("x0", 2, "")));

        assertThat(Solving.objective(fixed)).isCloseTo(2.5, within(1e-8));
        assertThat(fixed.sensitivities(Solving.optimum(fixed)).get("x0")).isCloseTo(1.5 / 2.5, within(1e-6));
        assertThatThrownBy(() -> sum.with(List.of(new Quantity("y", 2, "")))).hasMessageContaining("no such variable");
    }

    @Test
    void aGzippedFileReadsAsThePlainOne(@TempDir Path folder) throws IOException {
        Model plain = new JsonAdapter().read(Source.of(Examples.path("exchangers.json")));
        Path file = folder.resolve("a.cbf.gz");
        try (Writer text = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
            new CbfWriter().write(plain.program(), text);
        }

        assertThat(new CbfAdapter().accepts(Source.of(file))).isTrue();
        assertThat(Solving.objective(new CbfAdapter().read(Source.of(file)))).isCloseTo(Solving.objective(plain), withinPercentage(1e-6));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
        assertThatThrownBy(() -> new CbfAdapter().read(Source.of(file))).hasMessageContaining("cut short");
    }
}
