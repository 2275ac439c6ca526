package dev.posy.adapter.exchange;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Program;
import dev.posy.api.Source;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.regex.Pattern;

/** The words of a text file, between white space and comments, each with its place. */
final class Words implements AutoCloseable {
    private static final int LONGEST = 400;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern WHOLE = Pattern.compile("\\+?\\d{1,18}");

    private final Source source;
    private final Reader reader;
    private final char comment;
    private int next;
    private int line = 1;
    private int column = 1;
    private int wordLine;
    private int wordColumn;

    Words(Source source, char comment) throws IOException {
        this.source = source;
        this.comment = comment;
        reader = source.openText();
        next = reader.read();
    }

    /** Writes a comment for each variable, since these formats only number them. */
    static void writeVariableNames(Program program, char comment, Writer text) throws IOException {
        for (int j = 0; j < program.variables().size(); j++) {
            // CBF allows only short lines of ASCII.
            String name = program.variables().get(j).replaceAll("[^ -~]", "?");
            text.write(comment + " x" + j + " is " + name.substring(0, Math.min(name.length(), LONGEST)) + "\n");
        }
    }

    boolean hasNext() throws IOException {
        boolean inComment = false;
        while (next >= 0 && (inComment || next == comment || isSpace(next))) {
            inComment = next == comment || (inComment && next != '\n' && next != '\r');
            step();
        }
        return next >= 0;
    }

    /** The next word, which is to be {@code what}. */
    String next(String what) throws IOException {
        if (!hasNext()) {
            throw fault(
                    wordLine == 0
                            ? "the file is empty"
                            : "the file ends before " + what + "; it may have been cut short");
        }
        wordLine = line;
        wordColumn = column;
        StringBuilder word = new StringBuilder();
        while (next >= 0 && next != comment && !isSpace(next)) {
            if (word.append((char) next).length() > LONGEST) {
                throw fault("expected " + what + ", not a word of more than " + LONGEST + " characters");
            }
            step();
        }
        return word.toString();
    }

    double number(String what) throws IOException {
        String word = next(what);
        if (!NUMBER.matcher(word).matches() || Double.isInfinite(Double.parseDouble(word))) {
            throw fault(what + " must be a finite number, not '" + word + "'");
        }
        return Double.parseDouble(word);
    }

    int whole(String what, int least, int most) throws IOException {
        String word = next(what);
        if (!WHOLE.matcher(word).matches() || Long.parseLong(word) < least || Long.parseLong(word) > most) {
            throw fault(what + " must be a whole number from " + least + " to " + most + ", not '" + word + "'");
        }
        return Integer.parseInt(word);
    }

    /** A fault at the last word. */
    InputException fault(String cause) {
        return new InputException(new Fault(source.toString(), wordLine, wordColumn, cause, ""));
    }

    private void step() throws IOException {
        int previous = next;
        next = reader.read();
        if (previous == '\n' || (previous == '\r' && next != '\n')) {
            line++;
            column = 0;
        }
        column++;
    }

    /** Old Windows tools end a file with control-Z. */
    private static boolean isSpace(int character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == 0x1A;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
