package org.rbf4j.experiments.measurements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rbf4j.experiments.Inputs.facts;
import static org.rbf4j.experiments.Inputs.table;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Transform;
import org.rbf4j.experiments.coordinates.Earth;
import org.rbf4j.experiments.coordinates.Geometry;

class MeasurementsTest {

    static Measurements read(String lines, String coordinates, String values) throws IOException {
        Splitter names = Splitter.on(',').omitEmptyStrings();
        return read(
                lines,
                new ColumnRequest(
                        names.splitToList(coordinates),
                        List.of(),
                        names.splitToList(values),
                        null,
                        null,
                        List.of(),
                        Transform.NONE));
    }

    private static Measurements read(String lines, ColumnRequest request) throws IOException {
        return new Measurements(table(lines), request, (name, others) -> name.equals("day"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "a,b,c|1,2,3!''!''!a b c![]",
                "1,2,3!''!''!x y value![]",
                "a,b,c|1,2,3!c!''!c b![unused-numbers[a]]",
                "a,b,c|1,2,3!''!1-2!c a b![]",
                "id,x,note,v|1,2,n,3!''!''!id x v![unused-text[note], row-numbers[id]]",
                "id,note,v|1,n,3!id!''!id v![]",
                "day,x,v|2024-01-01,1,2!''!''!day x v![]",
                "when,x,v|2024-01-01,1,2!''!''!x v![unused-numbers[when]]",
                "when,v|2024-01-01,2!''!''!when v![]",
                "day,x,v|10:30,1,2!''!''!x v![unused-numbers[day]]",
                "x,v,w|0,1,a|1,2,b|2,3,4!''!''!x v![text-in-last-column[w, v], unused-numbers[w]]",
                "w,x,v|a,0,1|b,1,2|4,2,3!''!''!x v![unused-numbers[w]]"
            })
    void columnsAreChosenAndTheOthersNamed(
            String lines, String coordinates, String values, String names, String notices) throws IOException {
        Measurements measured = read(lines, coordinates, values);
        assertThat(String.join(" ", measured.space(false).names())).isEqualTo(names);
        assertThat(facts(measured.notices())).hasToString(notices);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "a|1!''!''!only one of numbers",
                "a,b|1,2!a,b!''!no column of numbers left",
                "a,b|1,2!a!a!chosen twice",
                "a,b|1,NA!a!b!No row",
                "a,b,c|1,2,NA!a!b,c!The column c of",
                "id,b,c|1,2,NA!''!''!id may only number",
                "1,2,3!1!1!left out: column 2, column 3."
            })
    void aChoiceThatCannotWorkIsRefused(String lines, String coordinates, String values, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(lines, coordinates, values))
                .withMessageContaining(words)
                .withMessageEndingWith("--coords and --values.");
    }

    @Test
    void aLongListOfColumnsIsCut() throws Exception {
        assertThat(read("1,".repeat(23) + "1", "1", "2").aboutColumns()).contains("column 22 and 2 more.");
        assertThat(read("1,".repeat(21) + "1", "1", "2").aboutColumns()).contains("column 22.");
    }

    @Test
    void rowsAreSkippedOnlyForWantOfAPlaceOrOfEveryValue() throws Exception {
        Measurements measured = read(
                "name,x,a,b,sd|p,0,1,2,0|q,9,9,-4,0.5|r,-9999,1,1,1|s,3,,,|t,,1,1,1|Total,5,5,5,5",
                new ColumnRequest(
                        List.of("x"), List.of(), List.of("a", "b"), "sd", null, List.of(9.0, -9999.0), Transform.NONE));
        assertThat(measured.sites().toFlatArray()).containsExactly(0, 9);
        assertThat(measured.columns()[0]).containsExactly(1, Double.NaN);
        assertThat(measured.columns()[1]).containsExactly(2, -4);
        assertThat(measured.deviations()).containsExactly(0, 0.5);
        assertThat(measured.summary()).isEqualTo("Data: 2 rows of a, b over x");
        assertThat(List.of(
                        measured.isNeverNegative(0),
                        measured.isNeverNegative(1),
                        read("0,0", "", "").isNeverNegative(0)))
                .containsExactly(true, false, true);
        assertThat(facts(measured.notices()))
                .containsExactly(
                        "summary-row[7, Total]", "skipped-rows[3, 4, 5, 6]", "coded-cells[2]", "empty-cells[a, 1]");
        assertThat(facts(read("x,v|0,1|" + "1,|".repeat(7), "", "").notices()))
                .containsExactly("skipped-rows[7, 3, 4, 5, 6, 7 and others]");
    }

    @Test
    void impossibleValuesAreRefused() throws Exception {
        ColumnRequest logarithm =
                new ColumnRequest(List.of(), List.of(), List.of(), "sd", null, List.of(), Transform.LOG);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("x,v,sd|0,1,1|1,0,1", logarithm))
                .withMessageContaining("line 3, column 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("x,v,sd|0,1,-1", logarithm))
                .withMessageContaining("cannot be negative");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "lat,lon,v|1,2,3!!false!1![]",
                "lat,lon,v|1,2,3!FLAT!false!![]",
                "lat,lon,v|1,2,3!!true!![flat-for-flag[]]",
                "lat,lon,v|1,2,3!SPHERE!true!1![]",
                "lat,lon,v|91,2,3!!false!![flat-for-values[]]",
                "a,b,v|1,2,3!!false!![]",
                "a,b,v|1,2,3!SPHERE!false!0![]",
                "lon_w,lat,v|1,2,3!!false!0![west-or-south[lon_w]]"
            })
    void theSphereGoesByNamesUnlessItIsStated(
            String lines, Geometry geometry, boolean pinned, Integer longitude, String notices) throws IOException {
        Measurements measured = read(lines, "", "");
        assertThat(measured.sphere(geometry, pinned).map(Earth::longitude)).isEqualTo(Optional.ofNullable(longitude));
        assertThat(facts(measured.notices())).hasToString(notices);
    }
}
