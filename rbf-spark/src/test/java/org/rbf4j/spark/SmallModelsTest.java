package org.rbf4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;

/** The cases that are small enough for every build. {@link RbfRegressorTest} has the large ones. */
class SmallModelsTest {
    private static RbfRegressorModel stored(int version) throws URISyntaxException {
        return RbfRegressorModel.read()
                .session(Local.SPARK)
                .load(Path.of(SmallModelsTest.class
                                .getResource("/model-" + version)
                                .toURI())
                        .toString());
    }

    @ParameterizedTest
    @CsvSource({"1, stored", "2, fitted-tiles"})
    void everyVersionStillLoads(int version, String firstKind) throws URISyntaxException {
        RbfRegressorModel model = stored(version);
        Points queries = Seeded.points(1500, 2, 9);
        assertThat(Local.at(model, queries, "prediction"))
                .containsExactly(queries.map(p -> Math.sin(p.x() + 2 * p.y())), within(1e-3));
        assertThat(model.report().get(0)).matches("Fitted \\d+ rows in \\d tiles\\.");
        assertThat(model.notices().get(0).kind()).isEqualTo(firstKind);
    }

    @Test
    @Tag("sweep")
    void aStraySiteIsNamed() {
        Dataset<Row> table =
                Local.SPARK.range(100).selectExpr("if(id = 5, -9999, id % 10) AS x", "id div 10 AS y", "id AS z");
        RbfRegressorModel model = Local.regressor(100).fit(table);
        assertThat(model.report()).anyMatch(line -> line.startsWith("Warning: Coordinate 1 reaches -9999, far"));
        assertThat(model.notices())
                .filteredOn(notice -> notice.kind().equals("stray-coordinate"))
                .extracting(Notice::facts)
                .containsExactly(Map.of("axis", 1, "value", -9999.0));
    }

    @Test
    void aBadColumnIsRefusedBeforeAnyJob() {
        Dataset<Row> table = Local.SPARK.range(5).selectExpr("id AS x", "raise_error('ran') + 1.0 AS y", "'a' AS z");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Local.regressor(100).fit(table))
                .withMessageContaining("'z' holds string");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stored(1).transform(table.drop("y")))
                .withMessageContaining("no column 'y'. The columns are x, z");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Local.regressor(100).fit(Local.SPARK.range(500).selectExpr("1 AS x", "2 AS y", "id AS z")))
                .withMessageContaining("one place");
    }
}
