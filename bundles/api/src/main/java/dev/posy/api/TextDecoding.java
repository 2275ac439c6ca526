package dev.posy.api;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens text in the encodings that editors and spreadsheets save. */
final class TextDecoding {
    private static final int BUFFER = 1 << 16;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final long MOST_UNPACKED = 1L << 30;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern BEYOND_ASCII = Pattern.compile("\\w{0,20}\\P{ASCII}[\\w\\P{ASCII}]{0,20}");

    private TextDecoding() {}

    /** Refuses a gzipped file that unpacks too far, so that no reader needs to. */
    static long size(Path file) throws IOException {
        if (!isGzipped(file)) {
            return Files.size(file);
        }
        try (InputStream bytes = bytesOf(file)) {
            long size = 0;
            byte[] buffer = new byte[BUFFER];
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                size += count;
                if (size > MOST_UNPACKED) {
                    throw new IOException("a gzipped file may unpack to at most 1 GB");
                }
            }
            return size;
        } catch (EOFException | ZipException damaged) {
            throw new IOException("this gzipped file is damaged, or has been cut short", damaged);
        }
    }

    static Optional<String> firstGuessedWord(Path file) throws IOException {
        if (!charsetOf(file).equals(WESTERN)) {
            return Optional.empty();
        }
        try (BufferedReader text = new BufferedReader(new InputStreamReader(bytesOf(file), WESTERN))) {
            return text.lines()
                    .flatMap(line -> BEYOND_ASCII.matcher(line).results())
                    .map(MatchResult::group)
                    .findFirst();
        }
    }

    private static boolean isGzipped(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            return bytes.read() == 0x1F && bytes.read() == 0x8B;
        }
    }

    private static InputStream bytesOf(Path file) throws IOException {
        boolean gzipped = isGzipped(file);
        InputStream bytes = Files.newInputStream(file);
        try {
            return new BufferedInputStream(gzipped ? new GZIPInputStream(bytes, BUFFER) : bytes, BUFFER);
        } catch (IOException damaged) {
            bytes.close();
            throw damaged;
        }
    }

    static BufferedReader open(Path file) throws IOException {
        // A pipe or a device cannot be read twice, and may never end.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("this is not a regular file");
        }
        size(file);
        CharsetDecoder decoder = charsetOf(file).newDecoder();
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytesOf(file), decoder));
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

    static byte[] encodeLike(Path file, String content) throws IOException {
        Charset charset = charsetOf(file);
        String old;
        try (InputStream bytes = bytesOf(file)) {
            old = new String(bytes.readNBytes(BUFFER), charset);
        }
        // Without the mark, a spreadsheet would go on reading its own code page.
        boolean marked = charset.equals(WESTERN) || old.indexOf(BYTE_ORDER_MARK) == 0;
        return ((marked ? String.valueOf(BYTE_ORDER_MARK) : "")
                        + content.replace("\n", old.contains("\r\n") ? "\r\n" : "\n"))
                .getBytes(charset.equals(WESTERN) ? StandardCharsets.UTF_8 : charset);
    }

    private static Charset charsetOf(Path file) throws IOException {
        String start;
        try (InputStream bytes = bytesOf(file)) {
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
        return WESTERN;
    }

    /** Western words have few accents in a row. Long runs are another script, and Ã or Â before one is broken UTF-8. */
    private static void requireWestern(Path file) throws IOException {
        try (InputStream bytes = bytesOf(file)) {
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
        try (Reader reader = new InputStreamReader(bytesOf(file), StandardCharsets.UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }
}
