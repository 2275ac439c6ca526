package dev.posy.api.editing;

/** A word or a comment, from one offset up to another. */
public record Span(int from, int to, Kind kind) {
    /** What it is. More may come. */
    public enum Kind {
        KEYWORD,
        NAME,
        /** A name where it is declared. */
        DECLARATION,
        FUNCTION,
        INDEX,
        NUMBER,
        UNIT,
        TEXT,
        SIGN,
        COMMENT
    }
}
