package org.rbf4j.experiments.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbf4j.experiments.Inputs.space;
import static org.rbf4j.experiments.Inputs.table;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.ColumnMismatchException;

class TableQueriesTest {

    private static final Space NAMED = space("east,north,h", false, 0, 0);

    @ParameterizedTest
    @ValueSource(strings = {"H,name,North,East|3,a,2,1|-9,b,5,4", "1,2,3|4,5,-9", "# some other words|1 2 3|4 5 -9"})
    void columnsGoByNameOrElseByPlace(String lines) throws IOException {
        Queries queries = new TableQueries(table(lines), NAMED, List.of(-9.0));
        Queries.Part part = queries.next();
        assertThat(part.points().toFlatArray()).containsExactly(1, 2, 4, 5);
        assertThat(part.truths()).containsExactly(new double[] {3, Double.NaN});
        assertThat(part.select(new int[] {0, 0}).truths()).containsExactly(new double[] {3, 3});
        assertThat(queries.next().points().size()).isZero();
        assertThat(queries.shape()).isEmpty();
    }

    @Test
    void trueValuesAreOptional() throws Exception {
        assertThat(new TableQueries(table("east,north|1,2"), NAMED, List.of())
                        .next()
                        .truths())
                .containsExactly(new double[] {Double.NaN});
        assertThat(new TableQueries(table("a,b|1,2"), space("x,y,value", false, 0, 0), List.of())
                        .next()
                        .truths())
                .isEmpty();
    }

    @Test
    void datesAreWrittenAsTheQueriesHaveThem() throws Exception {
        Space days = new Space(
                Points.onLine(0), List.of("day", "v"), List.of("days since 1970-01-01, written uuuu-MM-dd"), false);
        assertThat(new TableQueries(table("31.01.1970"), days, List.of())
                        .dates()
                        .get(0)
                        .write(1))
                .isEqualTo("02.01.1970");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TableQueries(table("day|5"), days, List.of()))
                .withMessageContaining("Column 1 of");
    }

    @ParameterizedTest
    @ValueSource(strings = {"north,b|1,2", "1,2,3,4"})
    void otherColumnsAreAMismatch(String lines) {
        assertThatThrownBy(() -> new TableQueries(table(lines), NAMED, List.of()))
                .isInstanceOf(ColumnMismatchException.class);
    }
}
