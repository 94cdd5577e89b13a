package org.rbf4j.experiments.measurements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.experiments.Inputs.facts;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.shape.AutoRbf;

class ScreeningTest {

    /** Returns a smooth series about 30, with other values in some rows. Row i is on line i + 2. */
    private static Measurements series(Map<Integer, Double> slips) throws IOException {
        return MeasurementsTest.read(
                IntStream.range(0, 60)
                        .mapToObj(i -> i + "," + slips.getOrDefault(i, 30 + Math.sin(i / 9.0)))
                        .collect(Collectors.joining("|", "x,v|", "")),
                "",
                "");
    }

    @Test
    void anOutlierIsNamedAndBlankedOnlyOnRequest() throws Exception {
        Measurements measured = series(Map.of(7, 9999.0, 30, 300.0));
        List<String> kept = facts(Screening.run(measured, AutoRbf.tuner(), false));
        assertThat(kept).hasSize(2).startsWith("possible-code[v, 9999.0, 1, 9]");
        assertThat(kept.get(1)).startsWith("kept-outliers[1, v, line 32 has 300 where about 29.8");
        assertThat(measured.columns()[0]).doesNotContain(Double.NaN);
        assertThat(facts(Screening.run(measured, AutoRbf.tuner(), true)))
                .singleElement()
                .asString()
                .startsWith("skipped-outliers[2, v, line 9 has 9999");
        assertThat(IntStream.range(0, 60).filter(row -> Double.isNaN(measured.columns()[0][row])))
                .containsExactly(7, 30);
        assertThat(Screening.run(series(Map.of()), AutoRbf.tuner(), false)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0,10,-99,true",
        "0,50,-99,false",
        "39,60,99.9,false",
        "41,60,99.9,true",
        "900,930,999,true",
        "-998,0,-999,true",
        "-1000,0,-999,false",
        "-999,-999,-999,false",
        "0,1,1e20,true",
        "0,1,500,false"
    })
    void aCodeCountsOnlyOutsideTheOtherValues(double low, double high, double code, boolean named) throws IOException {
        Measurements measured = MeasurementsTest.read("0," + low + "|1," + high + "|2," + code, "", "");
        assertThat(Screening.run(measured, AutoRbf.tuner(), false).stream()
                        .anyMatch(notice -> notice.kind().equals("possible-code")))
                .isEqualTo(named);
    }

    @Test
    void aStraySiteIsNamedByItsAxis() throws Exception {
        String rows = IntStream.range(0, 36)
                .mapToObj(i -> i % 6 + "," + (5000 + i / 6) + ",1|")
                .collect(Collectors.joining());
        assertThat(facts(Screening.run(
                        MeasurementsTest.read("x,y,v|" + rows + "2,0,1", "", ""), AutoRbf.tuner(), false)))
                .containsExactly("stray-site[y, 0.0, 38]");
    }

    @Test
    void columnsThatWereNotSearchedAreOwnedUpTo() throws Exception {
        String row = "1,".repeat(21) + "1";
        assertThat(facts(Screening.run(MeasurementsTest.read(row, "1", "2-22"), AutoRbf.tuner(), false)))
                .containsExactly("unsearched-columns[20]");
        assertThat(Screening.run(MeasurementsTest.read(row, "1", "2-21"), AutoRbf.tuner(), false))
                .isEmpty();
    }
}
