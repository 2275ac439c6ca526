package dev.posy.adapter.model.files;

import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import java.io.IOException;
import java.nio.file.InvalidPathException;

/** Reads a file that a model names, and blames that place if it cannot. */
final class Beside {
    interface Reading<T> {
        T from(Source source) throws IOException;
    }

    private Beside() {}

    /** A model that was written on Windows is read anywhere. */
    static String pathOf(String name) {
        return name.replace('\\', '/');
    }

    static <T> T read(Source model, Token name, String kind, Reading<T> reading) {
        try {
            return reading.from(model.resolve(pathOf(name.text())));
        } catch (IOException unreadable) {
            String reason = InputException.of(model.file().resolveSibling(name.text()), unreadable)
                    .faults()
                    .get(0)
                    .cause();
            throw name.place().fault("cannot read the " + kind + " \"" + name.text() + "\": " + reason);
        } catch (InvalidPathException invalid) {
            throw name.place().fault("this is not a file name");
        }
    }
}
