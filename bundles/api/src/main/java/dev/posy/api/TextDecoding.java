package dev.posy.api;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Opens text in the encodings that editors and spreadsheets save. */
final class TextDecoding {
    private static final int BUFFER = 1 << 16;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private TextDecoding() {}

    static BufferedReader open(Path file) throws IOException {
        // A pipe or a device cannot be read twice, and may never end.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("this is not a regular file");
        }
        BufferedReader reader = Files.newBufferedReader(file, charsetOf(file));
        try {
            do {
                reader.mark(1);
            } while (reader.read() == BYTE_ORDER_MARK);
            reader.reset();
            return reader;
        } catch (IOException unreadable) {
            reader.close();
            throw unreadable;
        }
    }

    private static Charset charsetOf(Path file) throws IOException {
        String start;
        try (InputStream bytes = Files.newInputStream(file)) {
            start = HexFormat.of().formatHex(bytes.readNBytes(4));
        }
        // Without a mark, the zero bytes of the first character give a wide encoding away.
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        } else if (start.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        if (start.startsWith("efbbbf") || isUtf8(file)) {
            return StandardCharsets.UTF_8;
        }
        requireWestern(file);
        return Charset.forName("windows-1252");
    }

    /** Western words have few accents in a row. Long runs are another script, and Ã or Â before one is broken UTF-8. */
    private static void requireWestern(Path file) throws IOException {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER)) {
            int run = 0;
            for (int last = 0, next = bytes.read(); next >= 0; last = next, next = bytes.read()) {
                run = next < 0x80 ? 0 : next == last ? run : run + 1;
                if (run > 3 || ((last == 0xC2 || last == 0xC3) && next >= 0x80 && next < 0xC0)) {
                    throw new CharacterCodingException();
                }
            }
        }
    }

    private static boolean isUtf8(Path file) throws IOException {
        try (Reader reader = new InputStreamReader(
                new BufferedInputStream(Files.newInputStream(file), BUFFER), StandardCharsets.UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }
}
