package dev.posy.modelling.workbook;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** The zip file of a workbook, within the limits on its size. */
public final class Archive {
    private static final long MOST_UNPACKED = 200L << 20;
    private static final int MOST_SHEETS = 10_000;
    private static final int SHORTEST_CELL = "<c><v>1</v></c>".length();

    private final ZipFile zip;
    private final Place place;
    private final Map<String, ZipEntry> parts = new HashMap<>();
    private long unpacked;
    private long characters;
    private long cellsLeft;
    private long definitionsLeft;
    private int sheetCount;

    private Archive(ZipFile zip, Place place, long mostCells) {
        this.zip = zip;
        this.place = place;
        cellsLeft = mostCells;
        definitionsLeft = mostCells;
        zip.stream().forEach(part -> {
            parts.put(key(part.getName()), part);
            count(Math.max(0, Math.min(part.getSize(), MOST_UNPACKED + 1)));
        });
        unpacked = 0;
    }

    /**
     * Every sheet of an xlsx or ods workbook.
     *
     * @throws InputException if it is neither, is damaged, or is too large
     */
    public static List<Grid> read(Source source, long mostCells) {
        Place place = Place.named(source.toString());
        try (ZipFile zip = new ZipFile(source.file().toFile(), StandardCharsets.ISO_8859_1)) {
            Archive archive = new Archive(zip, place, mostCells);
            if (archive.isEncrypted()) {
                throw place.fault("this workbook has a password; save it without one");
            }
            return archive.has("content.xml") ? new OdsReader(archive).sheets() : new XlsxReader(archive).sheets();
        } catch (InputException refused) {
            throw refused;
        } catch (IOException | XMLStreamException | RuntimeException damaged) {
            // A damaged archive, damaged XML and a number that is none each have an exception of their own.
            InputException fault = place.fault("this is not an xlsx or ods workbook, or it is damaged");
            fault.initCause(damaged);
            throw fault;
        }
    }

    /** An ods says so in its manifest, whether each part is encrypted or all together are. */
    private boolean isEncrypted() throws IOException {
        ZipEntry manifest = parts.get(key("META-INF/manifest.xml"));
        try (InputStream text = manifest == null ? InputStream.nullInputStream() : zip.getInputStream(manifest)) {
            return new String(text.readNBytes(1 << 16), StandardCharsets.ISO_8859_1).contains(":encryption-data");
        }
    }

    boolean has(String part) {
        return parts.containsKey(key(part));
    }

    /** Counts the bytes as they unpack, since the sizes that an archive declares can be false, and checks them at the end. */
    Xml open(String name) throws IOException, XMLStreamException {
        ZipEntry part = Optional.ofNullable(parts.get(key(name))).orElseThrow(() -> new NoSuchFileException(name));
        return new Xml(new CheckedInputStream(zip.getInputStream(part), new CRC32()) {
            @Override
            public int read(byte[] buffer, int from, int length) throws IOException {
                int count = super.read(buffer, from, length);
                if (count < 0 && getChecksum().getValue() != part.getCrc()) {
                    throw new IOException(name + " fails its checksum");
                }
                count(Math.max(0, count));
                return count;
            }
        });
    }

    private void count(long bytes) {
        unpacked += bytes;
        checkSize(unpacked);
    }

    /** A text that is shared or repeated counts for each of its cells, since each is worked on. */
    void countText(int length) {
        characters += length;
        checkSize(characters);
    }

    private void checkSize(long size) {
        if (size > MOST_UNPACKED) {
            throw place.fault("a workbook may unpack to at most 200 MB");
        }
    }

    /** Refuses too many values before any is kept, if these parts are large enough to hold them. */
    void countAhead(List<String> sheets, Set<String> valueElements) throws IOException, XMLStreamException {
        long bytes = sheets.stream()
                .map(name -> parts.get(key(name)))
                .filter(Objects::nonNull)
                .mapToLong(ZipEntry::getSize)
                .sum();
        if (bytes < SHORTEST_CELL * cellsLeft) {
            return;
        }
        long unpackedBefore = unpacked;
        long cellsBefore = cellsLeft;
        for (String sheet : sheets) {
            try (Xml xml = open(sheet)) {
                while (xml.nextWithin(0)) {
                    if (valueElements.contains(xml.name())) {
                        countCell();
                    }
                }
            }
        }
        unpacked = unpackedBefore;
        cellsLeft = cellsBefore;
    }

    Grid newSheet(String name, boolean hidden) {
        if (++sheetCount > MOST_SHEETS) {
            throw place.fault("a workbook may have at most 10,000 sheets");
        }
        return new Grid(name, hidden, this);
    }

    /** What is kept though no cell may use it. */
    void countDefinition() {
        if (--definitionsLeft < 0) {
            throw place.fault("a workbook may have at most 5,000,000 shared texts, styles and links");
        }
    }

    void countCell() {
        if (--cellsLeft < 0) {
            throw place.fault("a workbook may have at most 5,000,000 cells");
        }
    }

    /** A part's name is a URI, in which case does not matter (ECMA-376, part 2). */
    private static String key(String name) {
        String escaped = name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8)
                .replace('\\', '/')
                .replaceFirst("^/", "")
                .toLowerCase(Locale.ROOT);
    }
}
