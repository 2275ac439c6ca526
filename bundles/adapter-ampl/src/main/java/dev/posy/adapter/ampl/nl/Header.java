package dev.posy.adapter.ampl.nl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The ten lines of text that start every .nl file. */
public final class Header {
    private static final int MOST_OPTIONS = 9;
    private static final int MOST_ITEMS = 5_000_000;
    private static final int MOST_BYTES = 1 << 16;
    private static final int BIG_ENDIAN_IEEE = 2;

    /** The writer's own, which the .sol file repeats. */
    public final List<Integer> options = new ArrayList<>();

    /** The tolerance that follows them, if the second is 3. */
    public final Optional<Double> boundTolerance;

    public final int variables;
    public final int rows;
    public final int objectives;
    final int definedVariables;
    final int linearTerms;
    final boolean binary;
    final boolean bigEndian;
    final boolean commented;
    final int nonlinearRows;
    final VariableOrder order;

    /** What the counts already show that Posy cannot take. */
    final List<String> unsupported = new ArrayList<>();

    Header(TextTokens in) {
        char format = in.letter();
        if (format != 'g' && format != 'b') {
            throw in.place().fault("this is no .nl file, which starts with g or b");
        }
        binary = format == 'b';
        for (int left = in.hasWord() ? in.within(0, MOST_OPTIONS + 1, "a number of options") : 0; left > 0; left--) {
            options.add(in.integer());
        }
        boundTolerance = options.size() > 1 && options.get(1) == 3 ? Optional.of(in.real()) : Optional.empty();
        commented = in.hasComment();
        in.endLine();
        int[] sizes = line(in, 3, 6);
        variables = sizes[0];
        rows = sizes[1];
        objectives = sizes[2];
        note(sizes[5], "logical constraints");
        int[] kinds = line(in, 2, 6);
        nonlinearRows = kinds[0];
        note(kinds[2], "complementarity conditions");
        line(in, 2, 2);
        int[] nonlinear = line(in, 3, 3);
        int[] machine = line(in, 2, 4);
        note(machine[1], "imported functions");
        bigEndian = machine[2] == BIG_ENDIAN_IEEE;
        int[] discrete = line(in, 2, 5);
        order = new VariableOrder(
                variables,
                nonlinear[0],
                nonlinear[1],
                nonlinear[2],
                List.of(discrete[2], discrete[3], discrete[4], discrete[0] + discrete[1]));
        int[] nonzeros = line(in, 2, 2);
        linearTerms = nonzeros[0] + nonzeros[1];
        line(in, 2, 2);
        definedVariables = Arrays.stream(line(in, 5, 5)).sum();
    }

    /**
     * That of a file, whatever follows it.
     *
     * @throws InputException if it is none
     */
    public static Header of(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return new Header(new TextTokens(file.toString(), ByteBuffer.wrap(bytes.readNBytes(MOST_BYTES))));
        }
    }

    /** Older writers leave out the last counts of some lines. */
    private static int[] line(TextTokens in, int least, int most) {
        int[] counts = new int[most];
        for (int c = 0; c < most && (c < least || in.hasWord()); c++) {
            counts[c] = in.within(0, Integer.MAX_VALUE, "a count");
            if (counts[c] > MOST_ITEMS) {
                throw in.place()
                        .fault(
                                "Posy takes at most 5,000,000 variables, constraints or linear terms, and this line counts "
                                        + counts[c]);
            }
        }
        in.endLine();
        return counts;
    }

    private void note(int count, String things) {
        if (count > 0) {
            unsupported.add(things);
        }
    }
}
