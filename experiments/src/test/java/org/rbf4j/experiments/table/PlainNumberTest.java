package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.core.internal.support.Text.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainNumberTest {

    @Test
    void numbersAreReadAsJavaReadsThemAndWrittenToReadBack() throws Exception {
        Random random = new Random(1);
        for (int i = 0; i < 30_000; i++) {
            double x = random.nextGaussian() * Math.pow(10, random.nextInt(-25, 25));
            // Exact midpoints between neighbouring doubles are the hardest to round.
            String text = i % 3 == 0
                    ? new BigDecimal(x)
                            .add(new BigDecimal(Math.ulp(x) / 2))
                            .round(new MathContext(16 + i % 40))
                            .toString()
                    : format("%." + i % 19 + "e", x);
            assertThat(PlainNumber.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
            assertThat(Double.parseDouble(CsvWriter.shortest(x))).isEqualTo(x);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+1",
                "-.5",
                "5.",
                "1E+2",
                "09e-09",
                "1e22",
                "1e23",
                "1e400",
                "9007199254740993",
                "9223372036854775808"
            })
    void everyPlainFormIsRead(String text) {
        char[] padded = ("-" + text + "7").toCharArray();
        assertThat(PlainNumber.parse(padded, 1, padded.length - 1)).isEqualTo(Double.parseDouble(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "", "-", ".", "-.", "e5", "1e", "1e+", "1e:", "1e/", "1f", "1.2.3", "0x10", "NaN", " 1", "1:", "--1"
            })
    void nothingElseIs(String text) {
        assertThat(PlainNumber.parse(text)).isNaN();
    }

    @Test
    void aListOfNumbersGrows() throws Exception {
        Numbers numbers = new Numbers();
        double[] all = new Random(1).doubles(1000).toArray();
        Arrays.stream(all).forEach(numbers::add);
        assertThat(numbers.size()).isEqualTo(1000);
        assertThat(numbers.toArray()).isEqualTo(all);
    }
}
