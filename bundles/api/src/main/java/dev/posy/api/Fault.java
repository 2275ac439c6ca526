package dev.posy.api;

/**
 * Something wrong with an input, and where.
 *
 * @param file the file's name, with the sheet and cell for a workbook
 * @param line counted from 1, or 0 where there is none
 * @param column counted from 1, or 0 where there is none
 * @param excerpt the line at fault, or empty
 */
public record Fault(String file, int line, int column, String cause, String excerpt) {
    /** A fault of a file as a whole. */
    public static Fault in(String file, String cause) {
        return new Fault(file, 0, 0, cause, "");
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "") + ": " + cause;
    }
}
