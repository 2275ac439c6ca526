package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissingFilesTest {
    @Test
    void aMissingTableIsNotTakenForAMissingModel(@TempDir Path folder) throws IOException {
        AdapterRegistry models = new AdapterRegistry();
        models.addAdapter(new ModelAdapter() {
            @Override
            public Format format() {
                return new Format("shaft", List.of("shaft"), "a shaft");
            }

            @Override
            public Model read(Source source) throws IOException {
                throw new IllegalStateException(source.resolve("bearings.csv").head());
            }
        });
        Path model = Files.writeString(folder.resolve("a.shaft"), "load 5 kN");
        assertThatThrownBy(() -> models.read(Source.of(model))).hasMessageContaining("bearings.csv: no such file");
    }
}
