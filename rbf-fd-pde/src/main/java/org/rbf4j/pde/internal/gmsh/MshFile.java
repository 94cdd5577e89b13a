package org.rbf4j.pde.internal.gmsh;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

/** The nodes, elements and physical groups of a file in MSH 2.2 or 4.1. Other sections are passed over. */
final class MshFile {
    /** A mesh takes about this many times its file's size while it is read. */
    private static final double SWELLING = 12;

    private static final long LARGEST = 2_000_000_000;
    private static final Pattern NAME = Pattern.compile("(\\d+)\\s+(-?\\d+)\\s+\"(.*)\"");

    final String name;
    final DoubleStream.Builder coordinates = DoubleStream.builder();

    /** Where in the file each node's coordinates start and end. */
    final IntStream.Builder spans = IntStream.builder();

    final List<Element> elements = new ArrayList<>();

    /** These two go by a dimension and a tag. */
    final Map<List<Integer>, String> names = new HashMap<>();

    private final Map<List<Integer>, List<Integer>> groups = new HashMap<>();
    /** The places of the nodes that follow those whose tags simply count from 1. */
    private final Map<Integer, Integer> places = new HashMap<>();

    private int counted;
    boolean periodic;
    final Tokens in;
    boolean modern;

    /** The nodes are places in the coordinates, and the groups are physical tags. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Element(ElementKind kind, int[] nodes, List<Integer> groups) {}

    MshFile(Path file) throws IOException {
        name = file.toString();
        checkArgument(
                Files.size(file) <= LARGEST,
                "%s is past the limit of 2 GB. Use a coarser mesh, or save it as binary.",
                name);
        Memory.require(SWELLING * Files.size(file), "Reading " + name, "Use a coarser mesh");
        in = new Tokens(name, Files.readAllBytes(file));
        try {
            readHeader();
            while (in.hasMore()) {
                readSection(in.line());
            }
        } catch (BufferUnderflowException cutShort) {
            throw in.complaint("ends too soon");
        }
    }

    private void readHeader() {
        checkArgument(
                in.line().equals("$MeshFormat"),
                "%s is no Gmsh mesh: it does not start with $MeshFormat. Mesh a .geo file first, with gmsh -2 "
                        + "or gmsh -3.",
                name);
        List<String> words = List.of(in.line().split("\\s+", -1));
        modern = words.get(0).equals("4.1");
        if (words.size() != 3
                || !(modern || words.get(0).matches("2(\\.[012])?"))
                || (words.get(1).equals("1") && !words.get(2).equals("8"))) {
            throw in.complaint("is in the format '" + String.join(" ", words) + "'");
        }
        if (words.get(1).equals("1")) {
            in.turnBinary();
        }
        skipTo("$EndMeshFormat");
    }

    private void skipTo(String end) {
        while (!in.line().endsWith(end)) {
            if (!in.hasMore()) {
                throw in.complaint("ends before " + end);
            }
        }
    }

    private void readSection(String title) {
        if (!title.startsWith("$")) {
            return;
        }
        switch (title) {
            case "$PhysicalNames" -> readNames();
            case "$Entities" -> readEntities();
            case "$Nodes" -> readNodes();
            case "$ParametricNodes" -> readParametricNodes();
            case "$Elements" -> readElements();
            case "$PartitionedEntities" -> throw in.complaint("is partitioned", "Mesh it again without -part");
            default -> {
                periodic |= title.equals("$Periodic") && hasPairs();
                skipTo("$End" + title.substring(1));
                return;
            }
        }
        if (!in.line().equals("$End" + title.substring(1))) {
            throw in.complaint("holds more in " + title + " than it announces");
        }
    }

    /** Gmsh may write the section with no pair in it. */
    private boolean hasPairs() {
        return (modern ? in.size() : in.parsed(in.line())) > 0;
    }

    private void readNames() {
        for (int left = in.count(in.parsed(in.line())); left > 0; left--) {
            Matcher entry = NAME.matcher(in.line());
            if (!entry.matches()) {
                throw in.complaint("has no dimension, tag and quoted name");
            }
            names.put(List.of(in.parsed(entry.group(1)), Math.abs(in.parsed(entry.group(2)))), entry.group(3));
        }
    }

    private void readEntities() {
        int[] counts = {in.size(), in.size(), in.size(), in.size()};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int left = in.count(counts[dimension]); left > 0; left--) {
                int tag = in.integer();
                IntStream.range(0, dimension == 0 ? 3 : 6).forEach(bound -> in.real());
                groups.put(
                        List.of(dimension, tag),
                        IntStream.range(0, in.count(in.size()))
                                .mapToObj(k -> Math.abs(in.integer()))
                                .toList());
                IntStream.range(0, dimension == 0 ? 0 : in.count(in.size())).forEach(border -> in.integer());
            }
        }
    }

    /** Version 4 gives the number of blocks, and three figures that are not needed. */
    private int blocks() {
        return in.count(new int[] {in.size(), in.size(), in.size(), in.size()}[0]);
    }

    private void readNodes() {
        if (!modern) {
            IntStream.range(0, in.count(in.parsed(in.line()))).forEach(node -> readNode(in.integer(), 0));
            return;
        }
        for (int left = blocks(); left > 0; left--) {
            int dimension = in.integer();
            in.integer();
            int parameters = in.integer() == 0 ? 0 : dimension;
            for (int tag : IntStream.range(0, in.count(in.size()))
                    .map(node -> in.size())
                    .toArray()) {
                readNode(tag, parameters);
            }
        }
    }

    /** In version 2, each node ends with the entity that it is on, and where on a curve or a surface. */
    private void readParametricNodes() {
        for (int left = in.count(in.parsed(in.line())); left > 0; left--) {
            readNode(in.integer(), 0);
            int dimension = in.integer();
            in.integer();
            IntStream.range(0, dimension == 3 ? 0 : dimension).forEach(parameter -> in.real());
        }
    }

    private int place(int tag) {
        return tag >= 1 && tag <= counted ? tag - 1 : places.getOrDefault(tag, -1);
    }

    private void readNode(int tag, int parameters) {
        if (places.isEmpty() && tag == counted + 1) {
            counted++;
        } else if (place(tag) >= 0 || places.put(tag, counted + places.size()) != null) {
            throw in.complaint("lists node " + tag + " twice");
        }
        spans.add(in.next());
        for (int axis = 0; axis < 3; axis++) {
            double coordinate = in.real();
            if (!Double.isFinite(coordinate)) {
                throw in.complaint("puts node " + tag + " at " + coordinate);
            }
            coordinates.add(coordinate);
        }
        spans.add(in.position());
        for (int left = parameters; left > 0; left--) {
            in.real();
        }
    }

    private void readElements() {
        if (modern) {
            for (int left = blocks(); left > 0; left--) {
                List<Integer> own = groups.getOrDefault(List.of(in.integer(), in.integer()), List.of());
                int type = in.integer();
                for (int count = in.count(in.size()); count > 0; count--) {
                    in.size();
                    readElement(type, own);
                }
            }
            return;
        }
        for (int left = in.count(in.parsed(in.line())); left > 0; ) {
            // Binary elements come in runs that share a type and a number of tags. In text, each states its own.
            int[] head = {in.integer(), in.integer(), in.integer()};
            for (int count = in.isBinary() ? in.count(head[1]) : 1; count > 0; count--, left--) {
                if (in.isBinary()) {
                    in.integer();
                }
                int group = 0;
                for (int k = 0, tags = in.count(head[2]); k < tags; k++) {
                    int tag = Math.abs(in.integer());
                    group = k == 0 ? tag : group;
                }
                readElement(head[in.isBinary() ? 0 : 1], group == 0 ? List.of() : List.of(group));
            }
        }
    }

    private void readElement(int type, List<Integer> own) {
        Parallel.checkpoint();
        ElementKind kind = ElementKind.of(type)
                .orElseThrow(() -> in.complaint(
                        "has an element of type " + type + ", but only those of order 1 and 2 can be read",
                        "Mesh it again with -order 1 or -order 2"));
        int[] nodes = new int[kind.nodes(type)];
        for (int k = 0; k < nodes.length; k++) {
            int tag = modern ? in.size() : in.integer();
            nodes[k] = place(tag);
            if (nodes[k] < 0) {
                throw in.complaint("uses node " + tag + ", which it does not list");
            }
        }
        elements.add(new Element(kind, nodes, own));
    }
}
