package dev.posy.kernel.simplex;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Which columns and rows are at one of their limits. It serves any program with the same columns and first rows, and further rows start slack. Immutable. */
public final class Basis {
    /** Every row is slack. */
    public static final Basis SLACK = new Basis(new byte[0]);

    static final byte AT_LEAST = 0;
    static final byte AT_MOST = 1;
    static final byte BASIC = 2;

    /** The columns, and then the rows. */
    private final byte[] statuses;

    Basis(byte[] statuses) {
        this.statuses = statuses;
    }

    /** With some columns basic in place of as many of the first rows. */
    public static Basis of(int columns, IntPredicate basic, int tightRows) {
        byte[] statuses = new byte[columns + tightRows];
        for (int j = 0; j < columns; j++) {
            statuses[j] = basic.test(j) ? BASIC : AT_LEAST;
        }
        return new Basis(statuses);
    }

    byte statusOf(int index, int columns) {
        return index < statuses.length ? statuses[index] : index < columns ? AT_LEAST : BASIC;
    }

    public boolean isSlack(int row, int columns) {
        return statusOf(columns + row, columns) == BASIC;
    }

    /** For the program that keeps only some rows. Those that go must be slack. */
    public Basis keeping(IntPredicate rows, int columns) {
        byte[] kept = statuses.clone();
        int count = columns;
        for (int row = 0; columns + row < statuses.length; row++) {
            if (rows.test(row)) {
                kept[count++] = statuses[columns + row];
            }
        }
        return new Basis(Arrays.copyOf(kept, count));
    }
}
