package dev.posy.adapter.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.InputException;
import dev.posy.api.ModelAdapter;
import dev.posy.api.OutputFile;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.ProgramWriter;
import dev.posy.api.Source;
import dev.posy.api.Variable;
import dev.posy.fixtures.Fuzz;
import dev.posy.fixtures.RandomProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RoundTripTest {
    @TempDir
    Path folder;

    static Stream<Arguments> formats() {
        return Stream.of(
                Arguments.of(new JsonWriter(), new JsonAdapter()),
                Arguments.of(new EoWriter(), new EoAdapter()),
                Arguments.of(new CbfWriter(), new CbfAdapter()));
    }

    private Path written(ProgramWriter writer, Program program) {
        Path file = folder.resolve("program." + writer.extension());
        OutputFile.write(file, text -> writer.write(program, text));
        return file;
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aWrittenProgramReadsBackAsTheSameFunctions(ProgramWriter writer, ModelAdapter adapter) throws IOException {
        for (int seed = 0; seed < 100; seed++) {
            Program program = RandomProgram.of(seed);
            Program back = adapter.read(Source.of(written(writer, program))).program();
            double[] point =
                    new Random(seed).doubles(program.variables().size(), -3, 3).toArray();

            assertThat(back.logCost(point)).isCloseTo(program.logCost(point), within(1e-11));
            assertThat(back.violation(point)).isCloseTo(program.violation(point), within(1e-11));
            for (int k = 0; k < program.constraints().size(); k++) {
                assertThat(back.logConstraint(k, point)).isCloseTo(program.logConstraint(k, point), within(1e-11));
            }
        }
    }

    @Test
    void jsonKeepsNamesAndLabels() throws IOException {
        ProgramBuilder builder = Program.builder("names");
        Variable odd = builder.variable("a \"b\"\n\\é");
        builder.subsystem("line[1]").cost(odd).require("≥", odd.atLeast(1));
        Program back = new JsonAdapter()
                .read(Source.of(written(new JsonWriter(), builder.build())))
                .program();
        assertThat(List.of(back.variables(), back.labels(), back.constraints()))
                .containsExactly(List.of(odd.name()), List.of("line[1]"), List.of("≥"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VAR 3 1 Q 3 | not Q
            VAR 4 2 F 1 EXP 3 CON 1 1 L= 1 OBJACOORD 1 0 1 ACOORD 1 0 2 1 BCOORD 1 0 1 | lacks a row q = 1
            VAR 1 1 F 1 INT 1 0 | 'INT' is not a section
            VAR 3 1 EXP 3 CON 1 1 L- 1 ACOORD 1 0 0 1 BCOORD 1 0 -1 | lacks a row q = 1
            VAR 3 1 EXP 3 CON 1 1 L- 1 ACOORD 1 0 2 1 | row 0 is not a sum of terms
            VAR 1 1 F 1 OBJACOORD 2 0 1 0 1 | given twice
            VAR 2000000000 1 | number of variables
            """)
    void otherConicProgramsAreRefusedByName(String sections, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("other.cbf"), "VER 2 OBJSENSE MIN " + sections);
        assertThatThrownBy(() -> new CbfAdapter().read(Source.of(file)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @MethodSource("formats")
    @Timeout(120)
    void mutantsAreReadOrRefused(ProgramWriter writer, ModelAdapter adapter) throws IOException {
        byte[] good = Files.readAllBytes(written(writer, RandomProgram.of(2)));
        assertThat(Fuzz.run(good, folder.resolve("mutant"), 2000, file -> adapter.read(Source.of(file))))
                .isBetween(500, 1999);
    }
}
