package dev.posy.modelling.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the elements of one part of a workbook. It sees local names only, so strict OOXML reads as the usual kind.
 * It knows no extension (ECMA-376, part 3): it passes over what is ignorable, and of alternatives it takes the fallback.
 */
final class Xml implements AutoCloseable {
    private static final String COMPATIBILITY = "http://schemas.openxmlformats.org/markup-compatibility/2006";
    private static final int DEEPEST = 200;

    private final Set<String> ignorable = new HashSet<>();
    private final InputStream bytes;
    private final XMLStreamReader reader;
    private int depth;

    Xml(InputStream bytes) throws XMLStreamException {
        XMLInputFactory factory = new com.fasterxml.aalto.stax.InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        this.bytes = bytes;
        reader = factory.createXMLStreamReader(bytes);
    }

    /** How many elements are open, the present one among them. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one that was open at this depth, at any level, or else to that one's end. */
    boolean nextWithin(int outer) throws XMLStreamException {
        return nextWithin(outer, null);
    }

    /** The same, handing on the text on the way. */
    boolean nextWithin(int outer, @Nullable Consumer<String> text) throws XMLStreamException {
        while (depth >= outer && reader.hasNext()) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT) {
                String namespace = reader.getNamespaceURI();
                boolean compatibility = COMPATIBILITY.equals(namespace);
                if (compatibility ? name().equals("Choice") : ignorable.contains(namespace)) {
                    skip();
                } else if (!compatibility) {
                    return true;
                }
            } else if (text != null && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                text.accept(reader.getText());
            }
        }
        return false;
    }

    private int step() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST) {
            throw new XMLStreamException("the elements are nested too deeply");
        } else if (depth == 1 && event == XMLStreamConstants.START_ELEMENT) {
            readIgnorable();
        }
        return event;
    }

    private void readIgnorable() {
        String prefixes = Objects.requireNonNullElse(reader.getAttributeValue(COMPATIBILITY, "Ignorable"), "");
        for (String prefix : prefixes.split("\\s+", -1)) {
            String namespace = reader.getNamespaceURI(prefix);
            if (namespace != null && !namespace.isEmpty() && !namespace.equals(reader.getNamespaceURI())) {
                ignorable.add(namespace);
            }
        }
    }

    String name() {
        return reader.getLocalName();
    }

    /** Empty if it is absent. Of two with one local name, this is the last. */
    String attribute(String name) {
        for (int a = reader.getAttributeCount() - 1; a >= 0; a--) {
            if (reader.getAttributeLocalName(a).equals(name) && !ignorable.contains(reader.getAttributeNamespace(a))) {
                return reader.getAttributeValue(a);
            }
        }
        return "";
    }

    int whole(String name, int otherwise) {
        String value = attribute(name);
        return value.isEmpty() ? otherwise : Integer.parseInt(value.strip());
    }

    boolean flag(String name) {
        String value = attribute(name).strip();
        return value.equals("1") || value.equals("true");
    }

    /** Whether an attribute that is true by default is turned off. */
    boolean isOff(String name) {
        return !attribute(name).isEmpty() && !flag(name);
    }

    /** The present element's own text. The element is then at its end. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int outer = depth; nextWithin(outer, text::append); ) {
            skip();
        }
        return text.toString();
    }

    void skip() throws XMLStreamException {
        for (int outer = depth; depth >= outer; ) {
            step();
        }
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
