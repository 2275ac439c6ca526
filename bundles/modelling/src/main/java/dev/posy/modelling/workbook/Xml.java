package dev.posy.modelling.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over the elements of one part of a workbook. It sees local names only, so strict OOXML reads as the usual kind. */
final class Xml implements AutoCloseable {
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
        while (depth >= outer && reader.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    private int step() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        return event;
    }

    String name() {
        return reader.getLocalName();
    }

    /** Empty if it is absent. Of two with one local name, this is the last. */
    String attribute(String name) {
        for (int a = reader.getAttributeCount() - 1; a >= 0; a--) {
            if (reader.getAttributeLocalName(a).equals(name)) {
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
        String value = attribute(name);
        return value.equals("1") || value.equals("true");
    }

    /** All the text in the present element, which is then at its end. The elements that stand for white space give a space. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int outer = depth; depth >= outer; ) {
            int event = step();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && List.of("s", "tab", "line-break").contains(name())) {
                text.append(' ');
            }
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
