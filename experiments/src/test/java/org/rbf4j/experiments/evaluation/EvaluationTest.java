package org.rbf4j.experiments.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.experiments.Inputs.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.queries.GridRequest;
import org.rbf4j.experiments.table.ColumnMismatchException;
import org.rbf4j.experiments.table.Table;

class EvaluationTest {

    /** The spline has a linear tail, so it gives these data's plane, 1 + 2a + 3b, to rounding. */
    private static final Interpolant PLANE = Rbf.of(Kernels.polyharmonic(3))
            .withDegree(1)
            .fit(Points.flat(2, new double[] {0, 0, 4, 0, 0, 2, 4, 2, 1, 1}), new double[] {1, 9, 7, 15, 6});

    private static final GridRequest GRID = new GridRequest("3x2", null, null);
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    /** Returns the report. */
    private String run(Request request, String names, Table at) throws IOException {
        Interpolant fit = PLANE.withNames(List.of(names.split(",")));
        Evaluation evaluation = new Evaluation(
                request,
                Space.of(fit),
                at,
                List.of(),
                new Console(
                        InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), false));
        evaluation.run(fit);
        evaluation.report(column -> true);
        return err.toString(StandardCharsets.UTF_8);
    }

    private Request map(String name, String crs) {
        Path file = folder.resolve(name);
        return new Request(GRID, Map.of(), null, false, false, file, Format.of(file, Format.values()), crs);
    }

    private static double[] numbers(String line) {
        return Stream.of(line.split("[, ]", -1))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    @Test
    void maskedRowsKeepTheirPlaceAndAreNotScored() throws Exception {
        String report = run(
                new Request(GRID, Map.of(), "30", true, true, null, Format.CSV, null),
                "a,b,v",
                table("a,b,v|99,0,0|1,1,9|#5,5,5|-20,0,-36"));
        List<String> lines = out.toString(StandardCharsets.UTF_8).lines().toList();
        assertThat(lines).hasSize(4).startsWith("a,b,v,dv_da,dv_db,v_sd", "99,0,,,,");
        assertThat(Arrays.copyOf(numbers(lines.get(3)), 5))
                .containsExactly(new double[] {-20, 0, -39, 2, 3}, within(1e-11));
        assertThat(report)
                .contains(
                        "on line 4",
                        "no data at 1 of 3",
                        "but is at 1 of 2",
                        "The first is query 3",
                        "RMSE: 3 in v, at 2 query",
                        "Expected RMSE");
    }

    @Test
    void aMapWithNorthFirstIsTurned() throws Exception {
        Files.writeString(folder.resolve("m.prj"), "old");
        assertThat(run(map("m.asc", null), "north,east,v", null))
                .contains("east runs to the right and north upward", "m.prj is from");
        List<String> lines = Files.readAllLines(folder.resolve("m.asc"));
        assertThat(lines).startsWith("ncols 2", "nrows 3");
        assertThat(numbers(String.join(" ", lines.subList(6, 9))))
                .containsExactly(new double[] {9, 15, 5, 11, 1, 7}, within(1e-13));
    }

    @Test
    void aTiffEndsWithItsCellsFromTheSouth() throws Exception {
        Files.writeString(folder.resolve("m.tif.ovr"), "old");
        assertThat(run(map("m.tif", null), "lat,lon,v", null))
                .contains("m.tif.ovr is from")
                .doesNotContain("upward");
        byte[] file = Files.readAllBytes(folder.resolve("m.tif"));
        double[] cells = new double[6];
        ByteBuffer.wrap(file, file.length - 48, 48)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(cells);
        assertThat(cells).containsExactly(new double[] {1, 7, 5, 11, 9, 15}, within(1e-13));
    }

    @Test
    void aCoordinateSystemIsWrittenIfItSuits() throws Exception {
        assertThat(run(map("m.asc", "32631"), "x,y,v", null)).doesNotContain("earlier file", "upward");
        assertThat(folder.resolve("m.prj")).content().contains("UTM_Zone_31N");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(map("m.asc", "32631"), "lon,lat,v", null))
                .withMessageContaining("does not suit");
        assertThatThrownBy(() -> run(map("m.asc", null), "x,y,v", table("1,1")))
                .isInstanceOf(ColumnMismatchException.class);
    }
}
