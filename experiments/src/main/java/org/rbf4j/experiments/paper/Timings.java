package org.rbf4j.experiments.paper;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two tables of cost: the seconds for one interpolation task, choosing epsilon and solving included. */
final class Timings {
    /** The last row of each table as the paper prints it, for its five classical selectors and its network. */
    private static final double[] PRINTED_LINE = {6.8e-3, 5.0e-4, 4.1e-4, 63, 63, 0.36};

    private static final double[] PRINTED_PLANE = {8.3, 24, 24, 4400, 4400, 160};

    private Timings() {}

    static void run(Lab lab) {
        lab.say("In one dimension each cluster is fitted by itself, so nothing is batched. The printed "
                + "times are from other hardware and another language.");
        table(
                lab,
                "line",
                "f1",
                Line.sizes(lab),
                1,
                PRINTED_LINE,
                (contender, size) -> Line.EVEN.error(contender, size, Functions::f1));
        table(
                lab,
                "plane",
                "f4",
                PlaneInterpolation.sides(lab),
                2,
                PRINTED_PLANE,
                (contender, side) -> PlaneInterpolation.error(contender, side, Functions::f4));
    }

    private static void table(
            Lab lab,
            String id,
            String function,
            int[] sizes,
            int dimension,
            double[] printed,
            BiConsumer<Contender, Integer> task) {
        Curves seconds = Curves.overNodes("Time for " + function, "seconds", sizes, dimension);
        for (Contender contender : Contender.all()) {
            // Once unmeasured, so that loading classes and the engine does not count.
            task.accept(contender, sizes[1]);
            seconds.add(contender, lab.measure(contender, sizes, size -> {
                long start = System.nanoTime();
                task.accept(contender, size);
                return (System.nanoTime() - start) / 1e9;
            }));
        }
        List<List<Object>> rows = new ArrayList<>(seconds.rows(nodes -> (int) nodes));
        rows.add(Stream.<Object>concat(
                        Stream.of("largest, as printed"),
                        IntStream.range(0, Contender.all().size())
                                .mapToObj(i -> i < printed.length ? printed[i] : Double.NaN))
                .toList());
        lab.plot(id, seconds);
        lab.table(id + "-table", "Seconds for " + function + ".", seconds.header(), rows);
        double network = seconds.last(Contender.PAPER_NETWORK);
        lab.claim(
                "For " + function + ", the network costs more than the formulas and less than Rippa and MLE.",
                Lab.isLess(seconds.last(Contender.HARDY), network)
                        && Lab.isLess(network, seconds.last(Contender.RIPPA)),
                format(
                        "At the largest size Hardy takes %s s, the network %s s and Rippa %s s. The "
                                + "direct search, conditioned, takes %s s.",
                        Lab.figure(seconds.last(Contender.HARDY)),
                        Lab.figure(network),
                        Lab.figure(seconds.last(Contender.RIPPA)),
                        Lab.figure(seconds.last(Contender.CONDITIONED))));
    }
}
