package dev.posy.report.xlsx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Source;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.TableFile;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SheetsTest {
    @TempDir
    Path folder;

    private TableFile written(List<Table> tables) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file)) {
            Sheets.write(tables, out);
        }
        return TableFile.read(Source.of(file));
    }

    @Test
    void aCellHoldsOnlyWhatASpreadsheetCan() throws IOException {
        List<Object> row = List.of(
                "pipe_x0041_x0042_",
                "a\u0001b\uFFFF",
                Double.NaN,
                Double.POSITIVE_INFINITY,
                1e-300,
                "x".repeat(40_000));
        TableFile file =
                written(List.of(new Table("Values", Column.plain("a", "b", "c", "d", "e", "f"), List.of(row))));

        assertThat(file.tables().get(0).rows().get(1).cells())
                .extracting(Cell::text)
                .containsExactly("pipe_x0041_x0042_", "a<U+0001>b", "1E-300", "x".repeat(32_000));
    }

    @Test
    void theNamesOfSheetsAreLegalAndDiffer() throws IOException {
        TableFile file =
                written(Stream.of("'a[1]:b/c'", "Each A", "Each a", "Each _x0041_", "x".repeat(40), "x".repeat(41))
                        .map(title -> new Table(title, Column.plain("name"), List.of(List.of("a"))))
                        .toList());

        assertThat(file.tables())
                .extracting(sheet -> sheet.name())
                .containsExactly(
                        "_a_1__b_c_", "Each A", "Each a 2", "Each -x0041_", "x".repeat(27), "x".repeat(27) + " 2");
    }
}
