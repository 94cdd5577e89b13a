package org.rbf4j.spark.internal;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;

/**
 * The few sites of least rank, with ties settled by a hash of the site. The choice does not depend on the order in
 * which sites come or sets are joined. With equal ranks it is an even sample.
 */
final class RankedSample implements Serializable {
    private static final long serialVersionUID = 1;

    private final int most;
    private final TreeSet<Ranked> kept = new TreeSet<>();
    private double lastRank = Double.POSITIVE_INFINITY;
    private long lastHash = Long.MAX_VALUE;

    @SuppressWarnings("ArrayRecordComponent") // The hash stands for the site in comparisons.
    private record Ranked(double rank, long hash, double[] site) implements Comparable<Ranked>, Serializable {
        @Override
        public int compareTo(Ranked other) {
            return rank != other.rank ? Double.compare(rank, other.rank) : Long.compare(hash, other.hash);
        }
    }

    RankedSample(int most) {
        this.most = most;
    }

    static long hash(double[] site) {
        long hash = 0;
        for (double number : site) {
            hash = scrambled(hash, Double.doubleToRawLongBits(number));
        }
        return hash;
    }

    /** Mixes one more word into a hash, as SplitMix64 does. */
    static long scrambled(long hash, long word) {
        long z = (hash ^ word) + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Copies the site if it is kept. */
    void offer(double rank, long hash, double[] site) {
        if (rank < lastRank || (rank == lastRank && hash < lastHash)) {
            kept.add(new Ranked(rank, hash, site.clone()));
            if (kept.size() > most) {
                Ranked dropped = requireNonNull(kept.pollLast());
                lastRank = dropped.rank;
                lastHash = dropped.hash;
            }
        }
    }

    RankedSample join(RankedSample other) {
        other.kept.forEach(each -> offer(each.rank, each.hash, each.site));
        return this;
    }

    List<double[]> sites() {
        return kept.stream().map(Ranked::site).toList();
    }
}
