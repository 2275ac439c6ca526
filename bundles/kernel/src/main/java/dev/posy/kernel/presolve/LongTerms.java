package dev.posy.kernel.presolve;

import dev.posy.kernel.LogProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A term in n variables puts a dense n × n block into the Newton matrix. So a long product is cut into pieces, each
 * bounded by a new variable. That is exact: the first variables, terms and weights are those of the original.
 */
public final class LongTerms {
    private static final int LONGEST = 256;
    private static final int PIECE = 16;

    private record Piece(int from, int to, int variable, boolean equality) {}

    private LongTerms() {}

    public static LogProgram split(LogProgram program) {
        if (IntStream.range(0, program.termCount()).noneMatch(i -> isLong(program, i))) {
            return program;
        }
        LogProgram.Builder builder = new LogProgram.Builder(program.variableCount());
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0, next = 1; i < program.termCount(); i++) {
            if (i == program.firstTerm(next)) {
                builder.constraint(program.isEquality(next++));
            }
            if (!isLong(program, i)) {
                builder.term(program, i);
                continue;
            }
            builder.term(program.offset(i));
            for (int p = program.firstPower(i); p < program.firstPower(i + 1); p += PIECE) {
                Piece piece = new Piece(
                        p,
                        Math.min(p + PIECE, program.firstPower(i + 1)),
                        builder.newVariable(),
                        program.isEquality(next - 1));
                builder.power(piece.variable, 1);
                pieces.add(piece);
            }
        }
        for (Piece piece : pieces) {
            builder.constraint(piece.equality).term(0).power(piece.variable, -1);
            for (int p = piece.from; p < piece.to; p++) {
                builder.power(program.variable(p), program.exponent(p));
            }
        }
        return split(builder.build());
    }

    private static boolean isLong(LogProgram program, int term) {
        return program.firstPower(term + 1) - program.firstPower(term) > LONGEST;
    }
}
