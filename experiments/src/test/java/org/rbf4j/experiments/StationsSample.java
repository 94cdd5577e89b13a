package org.rbf4j.experiments;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The manual's invented weather stations. */
final class StationsSample {
    private StationsSample() {}

    static String text() {
        Random random = new Random(1);
        return IntStream.range(0, 120)
                .mapToObj(i -> {
                    double latitude = 46 + 2 * random.nextDouble();
                    double longitude = 6 + 4 * random.nextDouble();
                    return format(
                            "S%d,%.4f,%.4f,%.1f\n",
                            i + 1,
                            latitude,
                            longitude,
                            60
                                    * Math.exp(Math.sin(2 * longitude) * Math.cos(3 * latitude)
                                            + 0.05 * random.nextGaussian()));
                })
                .collect(Collectors.joining("", "station,latitude,longitude,rain\n", ""));
    }
}
