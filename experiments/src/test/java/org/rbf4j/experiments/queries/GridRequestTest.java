package org.rbf4j.experiments.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.experiments.Inputs.space;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.table.ColumnMismatchException;

class GridRequestTest {

    private static final Space PLANE = space("x,y,v", false, 1, 10, 5, 12);
    private final List<Notice> notices = new ArrayList<>();

    private GridQueries grid(String size, Double cell, String bounds, Space space, Format format) {
        return new GridRequest(size, cell, bounds).over(space, format, false, notices::add);
    }

    @Test
    void theFirstAxisVariesFastestUnlessSwapped() throws Exception {
        assertThat(grid("3x2", null, null, PLANE, Format.CSV).next().points().toFlatArray())
                .containsExactly(1, 10, 3, 10, 5, 10, 1, 12, 3, 12, 5, 12);
        assertThat(new GridRequest("2X2\u00D71", null, null)
                        .over(space("a,b,c,v", false, 0, 2, 4, 1, 3, 6), Format.CSV, true, notices::add)
                        .next()
                        .points()
                        .toFlatArray())
                .containsExactly(0, 2, 5, 0, 3, 5, 1, 2, 5, 1, 3, 5);
    }

    @Test
    void aLongGridComesInParts() throws Exception {
        GridQueries grid = grid(Queries.PART + 1 + "", null, null, space("x,v", false, 0, 1), Format.CSV);
        assertThat(grid.total()).isEqualTo(Queries.PART + 1);
        assertThat(grid.next().points().size()).isEqualTo(Queries.PART);
        assertThat(grid.next().points().toFlatArray()).containsExactly(1);
        assertThat(grid.next().points().size()).isZero();
    }

    @Test
    void cellsLineUpOnMultiplesOfTheirSizeOrOnTheBounds() throws Exception {
        GridQueries grid = grid(null, 2.0, null, PLANE, Format.CSV);
        assertThat(grid.shape()).containsExactly(3, 2);
        assertThat(grid.corners().toFlatArray()).containsExactly(1, 11, 5, 13);
        assertThat(grid(null, 2.0, "1,7,0,3", PLANE, Format.CSV).corners().toFlatArray())
                .containsExactly(2, 1, 6, 3);
    }

    @Test
    void anEsriGridIsWidenedUntilItsCellsAreSquare() throws Exception {
        assertThat(grid("5x3", null, null, PLANE, Format.ASC).corners().toFlatArray())
                .containsExactly(1, 10, 5, 12);
        assertThat(notices).isEmpty();
        assertThat(grid("3x4", null, null, PLANE, Format.ASC).corners().toFlatArray())
                .containsExactly(new double[] {1, 8, 5, 14}, within(2e-15));
        assertThat(grid("9x2", null, null, PLANE, Format.ASC).corners().toFlatArray())
                .containsExactly(-5, 10, 11, 12);
        assertThat(notices).extracting(Notice::kind).containsExactly("widened-grid", "widened-grid");
    }

    @Test
    void aGridOnTheSphereRunsEastAndStopsAtThePoles() throws Exception {
        assertThat(grid("2x2", null, "170,-170,5,5", space("lon,lat,v", true, 0, 0), Format.CSV)
                        .corners()
                        .toFlatArray())
                .containsExactly(170, 5, 190, 5);
        assertThat(grid("2x2", null, null, space("lon,lat,v", true, 0, 80, 40, 88), Format.ASC)
                        .corners()
                        .toFlatArray())
                .containsExactly(0, 50, 40, 90);
        assertThat(grid("2x2", null, null, space("lon,lat,v", true, 0, -80, 40, -88), Format.ASC)
                        .corners()
                        .toFlatArray())
                .containsExactly(0, -90, 40, -50);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> grid("2x9", null, null, space("lon,lat,v", true, 0, 0, 40, 8), Format.ASC))
                .withMessageContaining("both poles");
    }

    @Test
    void boundsMayBeDates() throws Exception {
        Space days = new Space(
                Points.onLine(0), List.of("day", "v"), List.of("days since 1970-01-01, written uuuu-MM-dd"), false);
        GridQueries grid = grid("2", null, "1970-01-03, 1970-02-01", days, Format.CSV);
        assertThat(grid.corners().toFlatArray()).containsExactly(2, 31);
        assertThat(grid.dates()).containsOnlyKeys(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "5!!!CSV!2 coordinates!true",
                "2x2!!0,1!CSV!--bounds!true",
                "2x2!!0,1,1,0!CSV!--bounds!true",
                "0x2!!!CSV!from 1 to!false",
                "1x2!!!PNG!from 2 to!false",
                "10000001x1!!!CSV!to 10000000!false",
                "50000x50000!!!TIF!two billion!false",
                "20000x20000!!!VTU!100 million!false",
                "10000x10000!!!VTU!file of that grid!false",
                "!1e-7!!CSV!larger cells!false",
                "2x2!!1,1,2,2!ASC!no area!false"
            })
    void aBadGridIsRefusedAndBlamesTheColumnsOnlyIfItMay(
            String size, Double cell, String bounds, Format format, String words, boolean mismatch) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> grid(size, cell, bounds, PLANE, format))
                .withMessageContaining(words)
                .matches(e -> e instanceof ColumnMismatchException == mismatch);
    }
}
