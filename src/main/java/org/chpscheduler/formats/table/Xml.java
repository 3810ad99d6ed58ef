package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;

/** The JDK's streaming parser, which here follows no DTD and no entity, and holds little at a time. */
final class Xml {
    private static final int DEEPEST = 64;

    /** The parser holds a whole tag or comment, so none may be longer. */
    private static final int LONGEST_PIECE = 1024 * 1024;

    /** The parser keeps each name that it has met. */
    private static final int MOST_NAMES = 2_000;

    private Xml() {}

    /** Shows the visitor each event, for as long as it answers true, and tells {@code read} of the bytes taken. */
    static void walk(InputStream document, IntConsumer read, Predicate<XMLStreamReader> visitor)
            throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
        Rationed rationed = new Rationed(document, read);
        // Decoded here, as the parser prints to the console what it cannot decode.
        XMLStreamReader xml = factory.createXMLStreamReader(decoded(rationed));
        Set<String> names = new HashSet<>();
        while (xml.hasNext()) {
            Permit.check();
            rationed.left = LONGEST_PIECE;
            if (xml.next() == XMLStreamConstants.DTD) {
                throw new UnparsableException("The XML has a DOCTYPE, which is never read; send it without.");
            } else if (xml.isStartElement()) {
                names.add(xml.getLocalName());
                IntStream.range(0, xml.getAttributeCount()).forEach(i -> names.add(xml.getAttributeLocalName(i)));
                IntStream.range(0, xml.getNamespaceCount())
                        .forEach(i -> names.add(xml.getNamespacePrefix(i) + xml.getNamespaceURI(i)));
            } else if (xml.getEventType() == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                names.add(xml.getPITarget());
            }
            if (names.size() > MOST_NAMES) {
                throw new UnparsableException(
                        "The XML has more than " + Wording.count(MOST_NAMES) + " different names.");
            }
            if (!visitor.test(xml)) {
                return;
            }
        }
    }

    /** Empty where the element lacks it. */
    static String attribute(XMLStreamReader xml, String name) {
        return requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** UTF-16 where a mark says so, else UTF-8. */
    private static Reader decoded(InputStream bytes) throws XMLStreamException {
        try {
            BOMInputStream marked = BOMInputStream.builder()
                    .setInputStream(bytes)
                    .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                    .get();
            return new InputStreamReader(marked, requireNonNullElse(marked.getBOMCharsetName(), "UTF-8"));
        } catch (IOException e) {
            throw new XMLStreamException(e);
        }
    }

    private static final class Rationed extends ProxyInputStream {
        private final IntConsumer read;
        private int left = LONGEST_PIECE;

        Rationed(InputStream document, IntConsumer read) {
            super(document);
            this.read = read;
        }

        @Override
        protected void afterRead(int count) {
            read.accept(Math.max(0, count));
            left -= Math.max(0, count);
            if (left < 0) {
                throw new UnparsableException("The XML has a tag or a comment of more than 1 MB.");
            }
        }
    }
}
