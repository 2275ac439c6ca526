package dev.posy.adapter.ampl.nl;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The operators that Posy takes, with their numbers in the format. */
public enum Opcode {
    PLUS(0, 2),
    MINUS(1, 2),
    TIMES(2, 2),
    OVER(3, 2),
    POWER(5, 2),
    MIN(11, Opcode.COUNTED),
    MAX(12, Opcode.COUNTED),
    ABS(15, 1),
    NEGATION(16, 1),
    SQRT(39, 1),
    LOG10(42, 1),
    LOG(43, 1),
    EXP(44, 1),
    SUM(54, Opcode.COUNTED);

    /** The file says how many operands there are. */
    static final int COUNTED = -1;

    private static final Map<Integer, Opcode> BY_NUMBER =
            Stream.of(values()).collect(Collectors.toMap(own -> own.number, own -> own));

    private static final Map<Integer, String> OTHERS = Map.ofEntries(
            Map.entry(4, "mod"),
            Map.entry(6, "less"),
            Map.entry(13, "floor"),
            Map.entry(14, "ceil"),
            Map.entry(38, "tan"),
            Map.entry(41, "sin"),
            Map.entry(46, "cos"),
            Map.entry(49, "atan"),
            Map.entry(51, "asin"),
            Map.entry(53, "acos"),
            Map.entry(35, "if-then-else"),
            Map.entry(37, "tanh"),
            Map.entry(40, "sinh"),
            Map.entry(45, "cosh"),
            Map.entry(47, "atanh"),
            Map.entry(48, "atan2"),
            Map.entry(50, "asinh"),
            Map.entry(52, "acosh"),
            Map.entry(55, "div"),
            Map.entry(56, "precision"),
            Map.entry(57, "round"),
            Map.entry(58, "trunc"),
            Map.entry(59, "count"),
            Map.entry(60, "numberof"),
            Map.entry(61, "numberof"),
            Map.entry(64, "piecewise-linear"),
            Map.entry(20, "or"),
            Map.entry(21, "and"),
            Map.entry(22, "<"),
            Map.entry(23, "<="),
            Map.entry(24, "=="),
            Map.entry(28, ">="),
            Map.entry(29, ">"),
            Map.entry(30, "!="),
            Map.entry(34, "not"));

    private final int number;
    final int operands;

    Opcode(int number, int operands) {
        this.number = number;
        this.operands = operands;
    }

    static Opcode of(int number, Tokens in) {
        Opcode known = BY_NUMBER.get(number);
        if (known == null) {
            throw in.place()
                    .fault("Posy cannot take the operator "
                            + (OTHERS.containsKey(number) ? "'" + OTHERS.get(number) + "'" : "o" + number));
        }
        return known;
    }
}
