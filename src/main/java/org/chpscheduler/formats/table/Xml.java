package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import one.util.streamex.IntStreamEx;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;

/** The JDK's streaming parser, which here follows no DTD and no entity, and holds little at a time. */
final class Xml extends ProxyReader {
    /** As in a spreadsheet's cell. */
    static final int LONGEST_TEXT = 32_767;

    private static final int DEEPEST = 64;

    /** The parser holds a whole tag or comment, so none may be longer. */
    private static final int LONGEST_PIECE = 1024 * 1024;

    /** The parser keeps each name that it has met. */
    private static final int MOST_NAMES = 2_000;

    /** The one just passed, as "c" or "/c"; empty at the end. */
    String tag = "";

    /** What stands between that tag and the one before it. */
    final StringBuilder text = new StringBuilder();

    final XMLStreamReader parser;
    private final Set<String> names = new HashSet<>();
    private int left = LONGEST_PIECE;

    /** It takes characters, as the parser prints to the console what it cannot decode. */
    Xml(Reader document) throws XMLStreamException {
        super(document);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
        parser = factory.createXMLStreamReader(this);
    }

    /** Goes on to the next tag; false where there is none. */
    boolean next() throws XMLStreamException {
        text.setLength(0);
        for (tag = ""; tag.isEmpty() && parser.hasNext(); left = LONGEST_PIECE) {
            Permit.check();
            switch (parser.next()) {
                case XMLStreamConstants.DTD ->
                    throw new UnparsableException("The XML has a DOCTYPE, which is never read; send it without.");
                case XMLStreamConstants.PROCESSING_INSTRUCTION -> meet(parser.getPITarget());
                case XMLStreamConstants.CHARACTERS ->
                    text.append(StringUtils.left(parser.getText(), LONGEST_TEXT - text.length()));
                case XMLStreamConstants.END_ELEMENT -> tag = "/" + parser.getLocalName();
                case XMLStreamConstants.START_ELEMENT -> {
                    tag = parser.getLocalName();
                    meet(tag);
                    IntStreamEx.range(parser.getAttributeCount()).forEach(i -> meet(parser.getAttributeLocalName(i)));
                    IntStreamEx.range(parser.getNamespaceCount())
                            .forEach(i -> meet(parser.getNamespacePrefix(i) + parser.getNamespaceURI(i)));
                }
                default -> {}
            }
        }
        return !tag.isEmpty();
    }

    /** Empty where the element lacks it. */
    String attribute(String name) {
        return requireNonNullElse(parser.getAttributeValue(null, name), "");
    }

    private void meet(String name) {
        if (names.add(name) && names.size() > MOST_NAMES) {
            throw new UnparsableException("The XML has more than " + Wording.count(MOST_NAMES) + " different names.");
        }
    }

    @Override
    protected void afterRead(int count) {
        left -= Math.max(0, count);
        if (left < 0) {
            throw new UnparsableException("The XML has a tag or a comment of more than 1 MB.");
        }
    }
}
