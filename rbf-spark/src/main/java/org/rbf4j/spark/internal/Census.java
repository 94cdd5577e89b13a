package org.rbf4j.spark.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.Strays;

/** The count of the sites, their bounds, and an even sample. */
final class Census implements Scan.Summary<Census> {
    /** A survey of up to this many sites is its own sample. */
    static final int SAMPLE = 20_000;

    private static final long serialVersionUID = 1;

    final RankedSample sample = new RankedSample(SAMPLE);
    final AxisBox bounds;
    long count;

    Census(int dimension) {
        bounds = AxisBox.empty(dimension);
    }

    @Override
    public void add(double[] site) {
        count++;
        bounds.include(site);
        sample.offer(0, RankedSample.hash(site), site);
    }

    @Override
    public Census join(Census other) {
        count += other.count;
        bounds.include(other.bounds);
        sample.join(other.sample);
        return this;
    }

    /** Returns a warning for each bound that lies far from nearly all of the sample. */
    List<Notice> strays() {
        List<Notice> warnings = new ArrayList<>();
        for (int i = 0; i < bounds.low.length; i++) {
            int axis = i;
            Strays strays = Strays.among(
                    sample.sites().stream().mapToDouble(site -> site[axis]).toArray());
            DoubleStream.of(bounds.low[axis], bounds.high[axis])
                    .filter(strays::include)
                    .forEach(stray -> warnings.add(SparkNotices.STRAY.with(axis + 1, stray)));
        }
        return warnings;
    }
}
