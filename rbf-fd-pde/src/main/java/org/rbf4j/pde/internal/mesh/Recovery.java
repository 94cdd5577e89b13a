package org.rbf4j.pde.internal.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * Finds cells on a user's own nodes: those of the Delaunay cells that lie behind the boundary. It gives up unless their
 * border passes through just the boundary nodes, and faces the way that their normals do.
 */
public final class Recovery {
    /** Normals within 35 degrees of a facet's own belong to one smooth wall with it. */
    public static final double ALIGNED = 0.82;

    /** A cell that has less than this share of the volume that its edges could span is flat. */
    private static final double FLAT = 1e-7;

    private final NodeSet nodes;
    private final Cloud points;
    private final Map<Integer, WallNode> boundary = new HashMap<>();
    private final Cells all;

    private Recovery(NodeSet nodes) {
        this.nodes = nodes;
        points = nodes.cloud();
        nodes.boundary().forEach(node -> boundary.put(node.index(), node));
        all = Delaunay.of(points, List.of());
    }

    public static Optional<Cells> cellsOn(NodeSet nodes) {
        return nodes.cloud().size() <= nodes.cloud().dimension() ? Optional.empty() : new Recovery(nodes).recover();
    }

    private Optional<Cells> recover() {
        Map<Integer, double[]> outward = new HashMap<>();
        boundary.forEach(
                (index, node) -> outward.put(index, node.hasNormal() ? node.normal() : awayFromInterior(index)));
        Cells cells = all.madeOf(cell -> isInside(cell, outward) ? 0 : -1);
        List<Facet> facets = cells.borders();
        Set<Integer> reached = new HashSet<>();
        for (Facet facet : facets) {
            int[] side = cells.nodes(facet);
            if (!Arrays.stream(side).allMatch(boundary::containsKey)) {
                return Optional.empty();
            }
            double[] normal = cells.normal(facet);
            Arrays.stream(side)
                    .filter(node -> !boundary(node).hasNormal()
                            || Vectors.dot(normal, boundary(node).normal()) > 0.3)
                    .forEach(reached::add);
        }
        // A node that is held needs no wall: it may be a probe inside the body.
        boolean sound = cells.usedNodes().length == points.size()
                && nodes.boundary().stream().allMatch(node -> !node.hasNormal() || reached.contains(node.index()));
        return sound
                ? Optional.of(cells.with(
                        facets.stream().map(facet -> named(cells, facet)).toList()))
                : Optional.empty();
    }

    private WallNode boundary(int index) {
        return requireNonNull(boundary.get(index));
    }

    private double[] awayFromInterior(int node) {
        double[] sum = new double[points.dimension()];
        double[] x = points.point(node);
        all.around()
                .of(node)
                .flatMap(cell -> Arrays.stream(all.corners(cell)))
                .distinct()
                .filter(other -> !boundary.containsKey(other))
                .forEach(other -> {
                    double[] offset = points.offset(other, x);
                    Vectors.subtract(sum, 1 / Vectors.dot(offset, offset), offset, 0, sum.length);
                });
        Vectors.scale(sum, 1 / Math.max(Vectors.norm(sum), Double.MIN_NORMAL), 0, sum.length);
        return sum;
    }

    /** A cell that has only boundary nodes is inside if they mostly see its centre behind them. */
    private boolean isInside(int cell, Map<Integer, double[]> outward) {
        for (int corner = 0; corner <= points.dimension(); corner++) {
            if (!boundary.containsKey(all.corner(cell, corner))) {
                return true;
            }
        }
        int[] corners = all.corners(cell);
        double[] centre = all.centroid(corners);
        double behind = 0;
        double size = 1;
        for (int node : corners) {
            double[] offset = points.offset(node, centre);
            behind += Vectors.dot(offset, requireNonNull(outward.get(node))) / Vectors.norm(offset);
            size = node == corners[0] ? 1 : size * Math.sqrt(points.squaredDistance(node, points.point(corners[0])));
        }
        return behind >= 0
                && (all.slopes(cell, new double[corners.length][points.dimension()]) > FLAT * size || behind > 0.5);
    }

    private Facet named(Cells cells, Facet facet) {
        List<WallNode> corners =
                Arrays.stream(cells.nodes(facet)).mapToObj(this::boundary).toList();
        double[] normal = cells.normal(facet);
        List<WallNode> aligned = corners.stream()
                .filter(node -> node.hasNormal() && Vectors.dot(normal, node.normal()) > ALIGNED)
                .toList();

        return facet.with(
                (aligned.isEmpty() ? corners : aligned)
                        .stream().map(WallNode::part).distinct().toList(),
                Bulge.of(cells.places(facet), Bulge.SMOOTH, (shares, flat) -> onWall(corners, shares, flat)));
    }

    /** Each edge whose ends have like normals becomes a blend of the two circular arcs that those normals give. */
    private double[] onWall(List<WallNode> corners, double[] shares, double[] flat) {
        for (int a = 0; a < shares.length; a++) {
            for (int b = 0; b < shares.length; b++) {
                WallNode from = corners.get(a);
                WallNode to = corners.get(b);
                if (a != b && from.hasNormal() && to.hasNormal() && Vectors.dot(from.normal(), to.normal()) > ALIGNED) {
                    double[] chord = points.offset(to.index(), points.point(from.index()));
                    double length = Vectors.norm(chord);
                    double sine = Vectors.dot(chord, from.normal()) / length;
                    double[] across = Vectors.plus(from.normal(), -sine / length, chord);
                    double cosine = Vectors.norm(across);
                    double product = shares[a] * shares[b];
                    double rise = 2
                            * product
                            * length
                            * sine
                            / (Math.sqrt(cosine * cosine + 4 * product * sine * sine) + cosine);
                    double share = cosine > ALIGNED ? rise / cosine * (1 + shares[a] - shares[b]) / 2 : 0;
                    Vectors.subtract(flat, share, across, 0, flat.length);
                }
            }
        }
        return flat;
    }
}
