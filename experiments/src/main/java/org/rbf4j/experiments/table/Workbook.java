package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import com.google.common.io.Files;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.experiments.console.AppNotices;

/**
 * Finds the parts of an .xlsx file, and reads one sheet. It is written by hand because fastexcel knows neither merged
 * cells nor ISO dates, and Apache POI, when it streams, leaves this same work to its caller.
 */
final class Workbook {
    private record Link(String type, String part) {}

    private record Tab(String name, boolean visible, String part) {}

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Link> links;
    private final List<Tab> tabs = new ArrayList<>();
    private boolean from1904;
    private boolean recalculates;

    Workbook(ZipFile zip, String name) throws IOException, XMLStreamException {
        this.zip = zip;
        Collections.list(zip.getEntries())
                .forEach(part -> parts.put(part.getName().replace('\\', '/'), part));
        String book = requireNonNullElse(linked(links(""), "officeDocument"), "xl/workbook.xml");
        links = links(book);
        if (parts.containsKey(book) && !book.endsWith(".bin")) {
            readTabs(open(book));
        }
        checkArgument(
                !tabs.isEmpty(),
                "%s is an archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
                name);
    }

    private void readTabs(XmlPart xml) throws XMLStreamException {
        while (xml.next()) {
            switch (xml.tag()) {
                case "workbookPr" -> from1904 |= xml.flag("date1904");
                case "calcPr" -> recalculates = xml.flag("fullCalcOnLoad");
                case "sheet" -> {
                    Link link = links.get(xml.attribute("id"));
                    // A sheet that is only a chart has no cells.
                    if (link != null && !link.type.equals("chartsheet")) {
                        tabs.add(new Tab(
                                xml.attribute("name"), !xml.attribute("state").endsWith("idden"), link.part));
                    }
                }
                default -> {}
            }
        }
    }

    /** Takes a sheet's name or number, or null for the first that is shown. */
    SheetCells sheet(@Nullable String wanted, String name, List<Notice> notices)
            throws IOException, XMLStreamException {
        List<String> names = tabs.stream().map(Tab::name).toList();
        int index = wanted == null
                ? Math.max(0, Iterables.indexOf(tabs, Tab::visible))
                : Iterables.indexOf(names, wanted::equalsIgnoreCase);
        index = index >= 0 ? index : requireNonNullElse(Ints.tryParse(requireNonNull(wanted)), 0) - 1;
        checkArgument(
                index >= 0 && index < names.size(), "%s has no sheet '%s'. Its sheets are %s.", name, wanted, names);
        if (wanted == null && names.size() > 1) {
            notices.add(AppNotices.FIRST_SHEET.with(names.get(index), names, name));
        }
        SheetCells cells = new SheetCells(open(tabs.get(index).part), strings(), styles(), from1904);
        // Some programs save 0 for every formula, and ask the next one to work them out.
        if (recalculates && cells.formulasAreAllZero()) {
            notices.add(AppNotices.UNCALCULATED.with(name));
        }
        return cells;
    }

    private List<String> strings() throws IOException, XMLStreamException {
        List<String> strings = new ArrayList<>();
        String part = linked(links, "sharedStrings");
        if (part != null && parts.containsKey(part)) {
            XmlPart xml = open(part);
            while (xml.next()) {
                if (xml.tag().equals("si")) {
                    strings.add(xml.richText());
                }
            }
        }
        return strings;
    }

    private List<Shown> styles() throws IOException, XMLStreamException {
        List<Shown> styles = new ArrayList<>();
        String part = linked(links, "styles");
        if (part == null || !parts.containsKey(part)) {
            return styles;
        }
        Map<String, String> codes = new HashMap<>();
        XmlPart xml = open(part);
        while (xml.next()) {
            if (xml.tag().equals("numFmts")) {
                while (xml.nextIn("numFmts")) {
                    codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
                }
            } else if (xml.tag().equals("cellXfs")) {
                while (xml.nextIn("cellXfs")) {
                    if (xml.tag().equals("xf")) {
                        String id = xml.attribute("numFmtId");
                        String code = codes.get(id);
                        styles.add(
                                code != null
                                        ? Shown.byCode(code)
                                        : Shown.byId(requireNonNullElse(Ints.tryParse(id), 0)));
                    }
                }
            }
        }
        return styles;
    }

    /** Returns what a part, or for "" the whole file, refers to. */
    private Map<String, Link> links(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Link> found = new HashMap<>();
        if (parts.containsKey(list)) {
            XmlPart xml = open(list);
            while (xml.next()) {
                String type = xml.attribute("Type");
                String target = xml.attribute("Target");
                found.put(
                        xml.attribute("Id"),
                        new Link(
                                type.substring(type.lastIndexOf('/') + 1),
                                Files.simplifyPath(target.startsWith("/") ? target.substring(1) : folder + target)));
            }
        }
        return found;
    }

    private static @Nullable String linked(Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type.equals(type))
                .map(Link::part)
                .findFirst()
                .orElse(null);
    }

    private XmlPart open(String part) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = parts.get(part);
        if (entry == null) {
            throw new IOException("it lacks " + part);
        }
        return new XmlPart(zip.getInputStream(entry));
    }
}
