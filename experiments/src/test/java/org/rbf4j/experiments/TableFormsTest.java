package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.testing.Shared;

/** Every form holds z = 1 + 2x + 3y at the same five sites, so the fit at (1, 1) must be 6. */
public class TableFormsTest {
    private static final String ROWS = "0,0,1\n1.5,0,4\n0,2.5,8.5\n2,2,11\n0.25,1,4.5\n";
    private static final String CLEAN = "x,y,z\n" + ROWS;

    @TempDir
    Path folder;

    private Run fit(byte[] data, String flags) throws IOException {
        return Run.withInput(
                data,
                "interpolate - --at",
                Files.writeString(folder.resolve("at.csv"), "1,1\n"),
                flags.isEmpty() ? "--threads 1" : flags);
    }

    private Run fit(String data) throws IOException {
        return fit(data.getBytes(StandardCharsets.UTF_8), "");
    }

    public static Stream<String> forms() {
        return Stream.of(
                CLEAN,
                ROWS,
                CLEAN.strip(),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", "   ").replace("\n", " \n  "),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', ';').replace('.', ','),
                ROWS.replace(',', ' ').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", "\n\n,,\n"),
                CLEAN + "\u001A",
                "Survey of 2020\n\n" + CLEAN,
                "Survey,,\n" + CLEAN,
                "sep=;\n" + CLEAN.replace(',', ';'),
                "# made by hand, with care\n% more\n" + CLEAN + "# end\n",
                "# x y z\n" + ROWS.replace(',', ' '),
                "x,y,z\nm,m,mm\n" + ROWS,
                "site,x,y,z,remark\n" + ROWS.replaceAll("(?m)^.+$", "St. Anne,$0,\"wet, \"\"very\"\"\nwet\""),
                ",x,y,z\n" + ROWS.replaceAll("(?m)^.+$", "7,$0"),
                "x y z\n" + ROWS.replace(',', ' ').replaceAll("(?m)^.+$", "\"9\" $0"),
                CLEAN + "3,3,\n4,4,NA\n5,1,NaN\n#N/A,1,2\n6,1,#DIV/0!\n",
                CLEAN.replace("11", "1.1E+01").replace("8.5", "+0.85D1").replace("0.25", ".25"),
                CLEAN + "\u22121,1,2\n",
                CLEAN + "\"1,000.0\",0,\"2,001\"\n",
                CLEAN.replace(',', ';').replace('.', ',') + "1.000;0;2 001,0\n",
                CLEAN + "2,2,10\n2,2,12\n",
                "x,y,z\n-,-,-\n" + ROWS,
                ("site,x,y,z\n" + ROWS.replaceAll("(?m)^.+$", "Well 7,$0") + "Total,3.75,5.5,29\n").replace(',', '\t'));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void eachFormGivesTheCleanResult(String data) throws IOException {
        assertThat(fit(data).column(2)).containsExactly(new double[] {6}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void eachEncodingKeepsNamesInAnyCase(String charset) throws IOException {
        Run run = fit(CLEAN.replace("z", "Höhe").getBytes(charset), "--coords X,2 --values höhe");
        assertThat(run.column(2)).containsExactly(new double[] {6}, within(1e-9));
        assertThat(run.out()).startsWith("x,y,Höhe\n");
    }

    @Test
    void whatIsLeftOutIsReported() throws IOException {
        assertThat(fit("Title\n" + CLEAN + "3,3,\n4,4,NA\n0,0,1\n").succeeds().err())
                .contains("Skipped 2 rows", "line 8, 9", "Merged 1 row", "1 line of text");
    }

    @Test
    void whatIsAmbiguousOrWrongIsRefusedWithItsPlace() throws IOException {
        String ambiguous = "x;y;z\n0;0;1\n1,500;0;4\n0;2;7\n";
        fit(ambiguous).isRefused("line 3", "column 1", "--decimal");
        assertThat(fit(ambiguous.getBytes(StandardCharsets.UTF_8), "--decimal comma")
                        .column(2))
                .containsExactly(new double[] {6}, within(1e-9));
        fit(CLEAN.replace("8.5", "8.5m")).isRefused("line 4", "column 3", "8.5m");
        fit(ROWS.replace("0,0,1", "0,O,1")).isRefused("line 1", "column 2");
        fit(CLEAN + "1,2,Infinity\n").isRefused("line 7", "finite");
        fit(CLEAN + "1,2\n").isRefused("line 7", "2 columns");
        fit(CLEAN + "1,2,3,5\n").isRefused("line 7", "4 columns");
        fit(CLEAN + "1,2,\"3\n").isRefused("line 7", "quote");
        fit("x,y,z\n").isRefused("no rows");
        fit("PK\3\4").isRefused("workbook");
    }

    @ParameterizedTest
    @CsvSource({
        "airfoil_self_noise.dat,'X0,X1,X2,X3,X4',target,1503",
        "california-gps.csv,'longitude,latitude',height,2458",
        "collar_BABBITT.csv,'xcollar,ycollar',zcollar,399",
        "meuse.txt,'x,y',om,155"
    })
    void realFilesAreReadWhole(String name, String coordinates, String values, int rows) {
        Path file = Shared.file("data/as-saved/" + name);
        assertThat(Run.of(
                                "interpolate",
                                file,
                                "--at",
                                file,
                                "--coords",
                                coordinates,
                                "--values",
                                values,
                                "--preset paper --kernel polyharmonic:1")
                        .reported("Data:"))
                .startsWith(rows + " rows");
    }
}
