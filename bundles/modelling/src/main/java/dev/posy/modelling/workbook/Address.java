package dev.posy.modelling.workbook;

import java.util.Locale;

/** Where a cell is, counted from 0. */
record Address(int row, int column) {
    /** Such as B7 or $B$7. One with no digits is in the row that is given. */
    static Address of(String reference, int row) {
        String plain = reference.replace("$", "").strip().toUpperCase(Locale.ROOT);
        int column = 0;
        int at = 0;
        for (; at < Math.min(3, plain.length()) && plain.charAt(at) >= 'A' && plain.charAt(at) <= 'Z'; at++) {
            column = 26 * column + plain.charAt(at) - 'A' + 1;
        }
        return new Address(at == plain.length() ? row : Integer.parseInt(plain.substring(at)) - 1, column - 1);
    }

    /** Such as B7:D9. */
    static Grid.Range range(String reference) {
        String[] ends = reference.split(":", -1);
        Address first = of(ends[0], 0);
        Address last = of(ends[ends.length - 1], Grid.MOST_ROWS - 1);
        return new Grid.Range(first.row, first.column, last.row, last.column);
    }
}
