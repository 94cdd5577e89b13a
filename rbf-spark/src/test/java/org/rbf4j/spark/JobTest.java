package org.rbf4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobTest {
    @TempDir
    Path folder;

    private String data(String header) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("\uFEFF" + header + "\r\n");
        for (int i = 0; i < 400; i++) {
            double x = 10 * random.nextDouble();
            double y = 6 * random.nextDouble();
            text.append(
                    x + ", " + y + ",\"well, " + i + "\"," + (3 * x - y) + "," + (i % 2 == 0 ? "" : x + y) + "\r\n");
        }
        return Files.writeString(folder.resolve("data.csv"), text + "1,,a,2,2\r\n1,2,b,<0.5,NaN\r\n1,5,2,5,c,3,4\r\n")
                .toString();
    }

    @ParameterizedTest
    @Tag("sweep")
    @ValueSource(strings = {",x,y,z", "\"\",\"x\",\"y\",\"z\""})
    void aFirstColumnMayHaveNoName(String header) throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.writeString(parts.resolve("a.csv"), header + "\n0,0,0,1\n1,1,0,2\n");
        Files.writeString(parts.resolve("b.csv"), header + "\n2,0,1,3\n");
        List<String> names = List.of("x", "y", "z");
        assertThat(Tables.read(Local.SPARK, parts.toString(), names).collectAsList())
                .extracting(row -> row.getDouble(2))
                .containsExactlyInAnyOrder(1.0, 2.0, 3.0);
        Files.writeString(parts.resolve("c.csv"), ",y,x,z\n3,5,6,4\n");
        assertThatThrownBy(() -> Tables.read(Local.SPARK, parts.toString(), names))
                .hasMessageContaining("another header");
    }

    private void run(String... arguments) throws IOException {
        new Job(arguments).run(Local.SPARK);
    }

    @Test
    @Tag("sweep")
    void aGridFromCsvSaysWhatItSkipped() throws IOException {
        run(
                data("x.m,y,name,z,w"),
                "--cell",
                "0.5",
                "--coords",
                "x.m,y",
                "--values=z,w",
                "--uncertainty",
                "--tile-sites",
                "150",
                "--out",
                folder + "/out");
        Dataset<Row> out = Local.SPARK
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(folder + "/out");
        assertThat(out.columns()).containsExactly("x.m", "y", "z", "w", "z_sd", "w_sd");
        assertThat(out.collectAsList()).hasSize(20 * 12).allSatisfy(row -> {
            assertThat(row.getDouble(0) % 0.5).isEqualTo(0.25);
            assertThat(row.getDouble(2)).isCloseTo(3 * row.getDouble(0) - row.getDouble(1), within(1e-6));
            assertThat(row.getDouble(3)).isCloseTo(row.getDouble(0) + row.getDouble(1), within(1e-6));
        });
        assertThat(Files.readString(folder.resolve("out/_report.txt")))
                .contains("z: Fitted 400 rows", "z: Skipped 3 rows", "w: Skipped 203 rows");
    }

    @Test
    @Tag("sweep")
    void everyQueryInParquetComesBack() throws IOException {
        Local.SPARK
                .sql("SELECT * FROM VALUES (1, 2.5), (1, 2.5), (NULL, 1.0), (1, 1e200), (30, 1) AS t(x, y)")
                .write()
                .parquet(folder + "/at.parquet");
        run(
                data("x,y,name,z,w"),
                "--at",
                folder + "/at.parquet",
                "--coords",
                "x,y",
                "--values",
                "z",
                "--tile-sites",
                "150",
                "--out",
                folder + "/out.parquet");
        assertThat(Local.SPARK
                        .read()
                        .parquet(folder + "/out.parquet")
                        .selectExpr("round(z, 6)")
                        .collectAsList())
                .extracting(row -> row.get(0))
                .containsExactlyInAnyOrder(0.5, 0.5, null, null, 89.0);
        assertThat(Files.readString(folder.resolve("out.parquet/_report.txt")))
                .contains("get no value: 2.", "guesses: 1.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--values name --cell 1|holds text such as 'well, 0'",
                "--values depth --cell 1|no column 'depth'. The columns are x, y, name, z, w",
                "--values z|either --at or --cell",
                "--values z --cell 1 --tile-sites 5|from 100",
                "--values z --cell 1 --fast|no flag --fast"
            })
    void aMistakeIsNamed(String flags, String cause) throws IOException {
        String[] arguments = (data("x,y,name,z,w") + " --coords x,y --out " + folder + "/out " + flags).split(" ");
        assertThatIllegalArgumentException().isThrownBy(() -> run(arguments)).withMessageContaining(cause);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
