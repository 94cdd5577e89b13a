package org.rbf4j.experiments.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Steps through the elements of one part of a workbook. Namespaces, which differ between its editions, are ignored. */
final class XmlPart {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader xml;

    XmlPart(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Damage must show at once, as a checked exception.
        factory.setProperty(InputFactoryImpl.P_LAZY_PARSING, false);
        xml = factory.createXMLStreamReader(in);
    }

    /** Moves to the start of the next element, and returns false at the end. */
    boolean next() throws XMLStreamException {
        return nextIn("");
    }

    /** Does as {@link #next}, but stops at the end of an enclosing element. */
    boolean nextIn(String enclosing) throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement()) {
                return true;
            }
            if (xml.isEndElement() && tag().equals(enclosing)) {
                return false;
            }
        }
        return false;
    }

    String tag() {
        return xml.getLocalName();
    }

    /** Returns "" for one that is absent. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** Joins the runs of text in this element, without the hints on pronunciation that Japanese text carries. */
    String richText() throws XMLStreamException {
        String enclosing = tag();
        StringBuilder runs = new StringBuilder();
        while (nextIn(enclosing)) {
            if (tag().equals("t")) {
                runs.append(text());
            } else if (tag().equals("rPh")) {
                while (nextIn("rPh")) {
                    text();
                }
            }
        }
        return runs.indexOf("_x") < 0
                ? runs.toString()
                : ESCAPE.matcher(runs)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
