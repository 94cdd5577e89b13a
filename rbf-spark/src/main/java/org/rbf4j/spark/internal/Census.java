package org.rbf4j.spark.internal;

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
}
