package dev.posy.report.xlsx;

import dev.posy.api.text.Wording;
import dev.posy.report.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables as sheets. Text is saved as text, so none of it can become a formula. */
final class Sheets {
    private static final int LONGEST_NAME = 27;
    private static final int LONGEST_TEXT = 32_000;
    private static final int WIDEST = 90;

    /** A reader takes _x0041_ for the letter A (ECMA-376, part 1, 22.9.2.19). */
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private Sheets() {}

    static void write(List<Table> tables, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "Posy", null);
        Set<String> names = new HashSet<>();
        for (Table table : tables) {
            // What one sheet cannot hold goes on in the next.
            for (int top = 0;
                    top < table.rows().size() || (top == 0 && names.isEmpty());
                    top += Worksheet.MAX_ROWS - 1) {
                for (int left = 0; left < table.columns().size(); left += Worksheet.MAX_COLS) {
                    fill(workbook.newWorksheet(newName(table.title(), names)), table, top, left);
                }
            }
        }
        workbook.finish();
    }

    private static String newName(String title, Set<String> taken) {
        String plain = ESCAPE.matcher(title.replaceAll("[^\\p{L}\\d _.,-]|[^\\x00-\\uFFFF]", "_"))
                .replaceAll("-");
        String stem = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + " " + copy;
        }
        return name;
    }

    private static void fill(Worksheet sheet, Table table, int top, int left) {
        List<List<Object>> rows =
                table.rows().subList(top, Math.min(table.rows().size(), top + Worksheet.MAX_ROWS - 1));
        for (int column = 0; column < Math.min(table.columns().size() - left, Worksheet.MAX_COLS); column++) {
            int width = Math.max(
                    11, put(sheet, 0, column, table.columns().get(left + column).heading()));
            sheet.style(0, column).bold().set();
            for (int row = 0; row < rows.size(); row++) {
                List<Object> cells = rows.get(row);
                width = Math.max(
                        width,
                        left + column < cells.size() ? put(sheet, row + 1, column, cells.get(left + column)) : 0);
            }
            sheet.width(column, Math.min(WIDEST, width + 2));
        }
        sheet.freezePane(0, 1);
    }

    /** Returns the length of any text. */
    private static int put(Worksheet sheet, int row, int column, Object cell) {
        if (cell instanceof Number number) {
            if (Double.isFinite(number.doubleValue())) {
                sheet.value(row, column, number);
            }
            return 0;
        }
        String text = Wording.harmless(cell.toString());
        if (!text.isEmpty()) {
            String kept = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
            sheet.value(row, column, ESCAPE.matcher(kept).replaceAll("_x005F_"));
        }
        return text.length();
    }
}
