package dev.posy.solver.outside.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.fixtures.Fuzz;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WordsTest {
    private static final String LINE = "  a\\ b 'c \"d' \"e \\\" \\f\"g '' $HOME;* ";

    @Test
    void wordsAreSplitAsByAShellAndNothingIsExpanded() throws IOException {
        assertThat(Words.of(LINE)).containsExactly("a b", "c \"d", "e \" \\fg", "", "$HOME;*");
        assertThatThrownBy(() -> Words.of("run 'this")).hasMessageContaining("not closed");
        assertThatThrownBy(() -> Words.of(" ")).hasMessageContaining("no program");
    }

    @Test
    void aBackslashContinuesALineExceptInSingleQuotes() throws IOException {
        assertThat(Words.of("a \\\n b\\\nc \"d\\\ne\" 'f\\\ng' h\\\\\ni"))
                .containsExactly("a", "bc", "de", "f\\\ng", "h\\", "i");
    }

    @Test
    void aWindowsPathKeepsItsBackslashes() throws IOException {
        assertThat(Words.of("C:\\tools\\sim.exe cases\\new.txt"))
                .containsExactly("C:\\tools\\sim.exe", "cases\\new.txt");
        assertThat(Words.of("\"\\\\nas\\my share\\sim.exe\" --in=\"D:\\cases\\\""))
                .containsExactly("\\\\nas\\my share\\sim.exe", "--in=D:\\cases\\");
    }

    @Test
    void aWideSpaceIsPartOfAName() throws IOException {
        assertThat(Words.of("run\tmy\u3000model")).containsExactly("run", "my\u3000model");
    }

    @Test
    void mutantsAreRefusedOrSplitIntoWordsThatCanBeQuotedAgain(@TempDir Path folder) throws IOException {
        Fuzz.run(LINE.getBytes(StandardCharsets.UTF_8), folder.resolve("mutant"), 500, file -> {
            List<String> words;
            try {
                words = Words.of(Files.readString(file));
            } catch (IOException refusal) {
                return;
            }
            assertThat(Words.of(words.stream()
                            .map(word -> "'" + word.replace("'", "'\\''") + "'")
                            .collect(Collectors.joining(" "))))
                    .isEqualTo(words);
        });
    }
}
