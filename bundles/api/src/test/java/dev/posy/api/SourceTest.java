package dev.posy.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameText(String charset, boolean mark) throws IOException {
        String text = "area [m³], évaporateur, 5 µm, 3 €";
        Path file = Files.write(folder.resolve("a.txt"), ((mark ? "\uFEFF" : "") + text).getBytes(charset));
        assertThat(Source.of(file).head()).isEqualTo(text);
    }

    @Test
    void anotherCodePageIsRefusedRatherThanMisread() throws IOException {
        Path file = Files.write(folder.resolve("a.txt"), "насос,5".getBytes("windows-1251"));
        assertThatThrownBy(() -> Source.of(file).openText()).isInstanceOf(CharacterCodingException.class);
    }

    @Test
    void aConfinedSourceCannotLeaveItsFolder() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Path outside = Files.writeString(folder.resolve("outside.csv"), "outside");
        Files.writeString(inner.resolve("own.csv"), "own");
        Files.createSymbolicLink(inner.resolve("link.csv"), outside);
        Source model = Source.of(inner.resolve("model.posy"));

        assertThat(model.resolve("own.csv").head()).isEqualTo("own");
        for (String way : List.of("../outside.csv", outside.toString(), "link.csv")) {
            assertThatThrownBy(() -> model.resolve(way)).hasMessageContaining("outside the model's folder");
            assertThat(model.unconfined().resolve(way).head()).isEqualTo("outside");
        }
    }
}
