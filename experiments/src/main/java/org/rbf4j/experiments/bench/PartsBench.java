package org.rbf4j.experiments.bench;

import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.rbf4j.experiments.bench.Rows.Figure;
import org.rbf4j.experiments.bench.Workshop.Cost;
import org.rbf4j.pde.Nodes;

/** Whole commands on 3-D parts from Gmsh, beside FreeFem++ with quadratic elements. */
final class PartsBench {
    private static final String BAR =
            " --convection outside=10:0 --convection inside=10:1 --conductivity iron=50 --conductivity "
                    + "insulation=0.1 --at at.csv --out u.csv";
    private static final String SINK =
            "poisson fins1.0.msh --neumann base=1e5 --convection fins=10:300 --at at.csv --out u.csv";

    private final Workshop shop;
    private final Rows rows;

    PartsBench(Workshop shop, Rows rows) {
        this.shop = shop;
        this.rows = rows;
    }

    /** Meshes a drawing at some scales, and notes the point at which u is wanted. Returns whether Gmsh is there. */
    private boolean mesh(String drawing, String point, double... scales) throws IOException {
        Files.writeString(shop.file("at.csv"), "x,y,z\n" + point + "\n");
        try {
            for (double scale : scales) {
                shop.run(
                        1,
                        List.of("gmsh"),
                        format("-3 -format msh22 -clscale %s %s.geo -o %s%s.msh", scale, drawing, drawing, scale));
            }
            return true;
        } catch (IOException absent) {
            rows.add("A part in 3-D", "not run: Gmsh is missing or failed, and " + absent.getMessage());
            return false;
        }
    }

    private double value() throws IOException {
        String row = Files.readString(shop.file("u.csv")).strip();
        return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
    }

    private String nodes(String mesh) throws IOException {
        return format("%,d nodes", Nodes.readGmsh(shop.file(mesh)).size());
    }

    private Figure solveBar(int runs, String mesh) throws IOException {
        Cost cost = shop.rbf(runs, "poisson " + mesh + BAR);
        return Rows.wall(cost, format("u %.4f", value()));
    }

    private Figure peer(int runs, String job) throws IOException {
        Cost cost = shop.run(runs, List.of("FreeFem++"), "-nw -v 0 parts.edp " + job);
        return Rows.wall(cost, cost.output());
    }

    void bar() throws IOException {
        if (mesh("bar", "0.5,0,0.5", 1, 2)) {
            Figure own = solveBar(3, "bar1.0.msh");
            rows.add(
                    "The iron bar of ISO 10211, " + nodes("bar1.0.msh"),
                    own,
                    "FreeFem++, on the same mesh",
                    () -> peer(3, "bar bar1.0.msh"));
            rows.add(
                    "The same",
                    own,
                    "FreeFem++, about as accurate on " + nodes("bar2.0.msh"),
                    () -> peer(3, "bar bar2.0.msh"));
            rows.add(
                    "The same in time, 100 steps",
                    Rows.wall(
                            shop.rbf(
                                    1,
                                    "heat bar1.0.msh --capacity iron=3.6e6 --capacity insulation=1e5 "
                                            + "--initial 1 --dt 100 --until 10000" + BAR),
                            ""));
        }
    }

    void large() throws IOException {
        if (mesh("bar", "0.5,0,0.5", 0.6, 0.255)) {
            rows.add(
                    "The iron bar, " + nodes("bar0.6.msh"),
                    solveBar(1, "bar0.6.msh"),
                    nodes("bar0.255.msh"),
                    () -> solveBar(1, "bar0.255.msh"));
        }
    }

    void sink() throws IOException {
        if (mesh("fins", "0.025,0.025,0", 1)) {
            Cost cost = shop.rbf(2, SINK + " --conductivity 63-0.0333*u --radiation fins=0.8:300");
            Figure own = Rows.wall(cost, format("a rise of %.2f K", value() - 300));
            rows.add(
                    "A radiating heat sink with k(u), " + nodes("fins1.0.msh"),
                    own,
                    "FreeFem++",
                    () -> peer(1, "sink fins1.0.msh"));
            rows.add(
                    "The same",
                    own,
                    "the linear problem",
                    () -> Rows.wall(shop.rbf(2, SINK + " --conductivity 45"), ""));
        }
    }
}
