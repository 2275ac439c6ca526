package dev.posy.adapter.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.fixtures.Examples;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainModelTest {
    @Test
    void aVariableOfAProgramCanBeFixed(@TempDir Path folder) throws IOException {
        Model sum = new EoAdapter()
                .read(Source.of(Files.writeString(folder.resolve("a.eo"), "0 1 2  1 1  0 0  0 0 1  1 0 -1")));
        Model fixed = sum.with(List.of(new Quantity("x0", 2, "")));

        assertThat(Solving.objective(fixed)).isCloseTo(2.5, within(1e-8));
        assertThat(fixed.sensitivities(Solving.optimum(fixed)).get("x0")).isCloseTo(1.5 / 2.5, within(1e-6));
        assertThatThrownBy(() -> sum.with(List.of(new Quantity("y", 2, "")))).hasMessageContaining("no such variable");
    }

    @Test
    void aGzippedFileReadsAsThePlainOne(@TempDir Path folder) throws IOException {
        Model plain = new JsonAdapter().read(Source.of(Examples.path("exchangers.json")));
        Path file = folder.resolve("a.cbf.gz");
        try (Writer text =
                new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
            new CbfWriter().write(plain.program(), text);
        }

        assertThat(new CbfAdapter().accepts(Source.of(file))).isTrue();
        assertThat(Solving.objective(new CbfAdapter().read(Source.of(file))))
                .isCloseTo(Solving.objective(plain), withinPercentage(1e-6));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
        assertThatThrownBy(() -> new CbfAdapter().read(Source.of(file))).hasMessageContaining("cut short");
    }
}
