package org.rbf4j.pde.internal.gmsh;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.space.Cloud;

/** Every node of an MSH file, which can be written again with nothing changed but their places. */
public final class MshNodes {
    private final MshFile file;
    private final int[] spans;
    private final int dimension;

    /** In three dimensions, as the file has them. */
    public final Cloud points;

    public MshNodes(Path path) throws IOException {
        file = new MshFile(path);
        spans = file.spans.build().toArray();
        points = new Cloud(3, file.coordinates.build().toArray());
        dimension = file.elements.stream()
                .mapToInt(element -> element.kind().dimension)
                .max()
                .orElse(0);
        checkArgument(dimension > 0, "%s holds no elements. Mesh it with gmsh -2 or gmsh -3.", file.name);
    }

    /** Returns the nodes of the groups that have a name. Failing that it is a number, and sides come before bodies. */
    public int[] part(String name) {
        Set<List<Integer>> groups = Maps.filterValues(file.names, name::equals).keySet();
        Integer number = Ints.tryParse(name);
        int[] nodes = nodesOf(groups);
        for (int other = 0; nodes.length == 0 && number != null && other < 4; other++) {
            nodes = nodesOf(Set.of(List.of(Math.floorMod(dimension - 1 - other, 4), number)));
        }
        checkArgument(
                nodes.length > 0,
                "No part of %s is named '%s', or it has no elements. The names are %s. MSH 2.2 loses its groups "
                        + "with -save_all.",
                file.name,
                name,
                new TreeSet<>(file.names.values()));
        return nodes;
    }

    private int[] nodesOf(Set<List<Integer>> groups) {
        BitSet nodes = new BitSet();
        for (MshFile.Element element : file.elements) {
            if (element.groups().stream()
                    .anyMatch(group -> groups.contains(List.of(element.kind().dimension, group)))) {
                IntStream.of(element.nodes()).forEach(nodes::set);
            }
        }
        return nodes.stream().toArray();
    }

    /** Compares the cells at other places with those in the file. */
    public Squeeze squeeze(Cloud moved) {
        return new Squeeze(
                file.elements.stream()
                        .filter(element -> element.kind().dimension == dimension)
                        .toList(),
                points,
                moved);
    }

    public void write(Cloud moved, OutputStream stream) throws IOException {
        OutputStream out = new BufferedOutputStream(stream);
        int done = 0;
        for (int node = 0; node < points.size(); node++) {
            if (moved.squaredDistance(node, points.point(node)) > 0) {
                file.in.copy(done, spans[2 * node], out);
                file.in.write(moved.point(node), out);
                done = spans[2 * node + 1];
            }
        }
        file.in.copy(done, Integer.MAX_VALUE, out);
        out.flush();
    }
}
