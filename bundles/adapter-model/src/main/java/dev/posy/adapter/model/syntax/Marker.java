package dev.posy.adapter.model.syntax;

/** Hears what the lexer and the parser make of a text, as an editor must. Columns count from 0, in the line as it was normalised. */
public interface Marker {
    Marker NONE = new Marker() {};

    default void word(Token token, int from, int to) {}

    default void comment(int line, int from) {}

    default void statement(Token keyword) {}

    default void keyword(Token word) {}

    default void unit(Token bracket) {}

    /** A body that is never closed ends with the file. */
    default void body(Block block, Token opening, Token closing) {}
}
