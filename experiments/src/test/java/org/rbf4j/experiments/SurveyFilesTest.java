package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Surveys as people have them, and maps as a GIS reads them. */
class SurveyFilesTest {
    @TempDir
    Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "2024-02-27!2024-03-02!2024-02-29", "27.02.2024!02.03.2024!29.02.2024",
                        "2/27/2024 11:00 PM!3/2/2024 11:00 PM!2/29/2024 11:00 PM",
                "27-Feb-2024!02-Mar-2024!29-Feb-2024",
                        "2024-02-27T00:30:00+01:00!2024-03-02T00:30:00+01:00!2024-02-29T00:30:00+01:00",
                        "27/02/24!02/03/24!29/02/24"
            })
    void datesAreCoordinatesAndComeBackAsTheyWere(String first, String last, String middle) throws IOException {
        Path model = folder.resolve("m.rbf");
        Run.of("interpolate", file("d.csv", "day;v|" + first + ";0|" + last + ";8"), "--save", model)
                .succeeds();
        Run.of("evaluate", model, "--grid 3 --out", folder.resolve("out.csv")).succeeds();
        List<String> rows = Files.readAllLines(folder.resolve("out.csv"));
        assertThat(rows.stream().map(row -> row.substring(0, row.indexOf(','))))
                .containsExactly("day", first, middle, last);
        assertThat(Double.parseDouble(rows.get(2).substring(middle.length() + 1)))
                .isCloseTo(4, within(1e-9));
    }

    @Test
    void queriesNeedNoPlainNumber() throws IOException {
        Path series = file("d.csv", "day,v|2024-01-01,0|2024-01-09,8");
        for (String queries : List.of("day|2024-01-03|2024-01-05 12:00", "2024-01-03|2024-01-05 12:00")) {
            assertThat(Run.of("interpolate", series, "--at", file("q.csv", queries))
                            .succeeds()
                            .column(1))
                    .containsExactly(new double[] {2, 4.5}, within(1e-9));
        }
        Path plane = file("p.csv", "lon,lat,v|0,0,0|1,0,1|0,1,2|1,1,3");
        assertThat(Run.of("interpolate", plane, "--geometry flat --at", file("q.csv", "lat;lon|0:30:00N;0:15:00E"))
                        .succeeds()
                        .column(2))
                .containsExactly(new double[] {1.25}, within(1e-9));
    }

    @Test
    void cellsThatWereNotDetectedAreNeverLostInSilence() throws IOException {
        Path data = file("d.csv", "x,v|0,4|1,ND|2,4");
        assertThat(Run.of("interpolate", data, "--grid 3").reported("Warning: ND"))
                .contains("--below-limit");
        Run.of("interpolate", data, "--grid 3 --below-limit half").isRefused("line 3", "no limit");
        assertThat(Run.of("interpolate", data, "--grid 3 --below-limit zero --nodata 0")
                        .column(1))
                .containsExactly(new double[] {4, 0, 4}, within(1e-9));
        assertThat(Run.of("interpolate", file("e.csv", "x,v|0,4|1,<2|2,4"), "--grid 3 --below-limit half --nodata 1")
                        .column(1))
                .containsExactly(new double[] {4, 1, 4}, within(1e-9));
    }

    @Test
    void codesAmongTheTrueValuesAreNotScored() throws IOException {
        Path data = file("d.csv", "x,v|0,0|1,-999|2,4|3,6");
        assertThat(Run.of("interpolate", data, "--nodata -999 --at", data).reported("RMSE:"))
                .contains("at 3 query");
    }

    @Test
    void aMaskThatJumpsAtTheDateLineIsWarnedOf() throws IOException {
        Path data = file("d.csv", "lon,lat,v|175,0,0|-175,0,1|175,9,2|-175,9,3");
        String ring = "{\"type\":\"Polygon\",\"coordinates\":[[[176,1],[%s,1],[%<s,8],[176,8]]]}";
        assertThat(Run.of("interpolate", data, "--cell 1 --mask", file("m.json", ring.formatted(-176)))
                        .reported("Warning: An edge"))
                .contains("date line");
        assertThat(Run.of("interpolate", data, "--cell 1 --mask", file("m.json", ring.formatted(184)))
                        .err())
                .doesNotContain("An edge");
    }

    @Test
    void doubtfulDatesAreAskedAboutUnlessTheQueriesHaveNoUseForThem() throws IOException {
        Path data = file("d.csv", "x,day,v|0,01/02/2024,0|1,03/02/2024,2|2,02/02/2024,4");
        Run.of("interpolate", data, "--grid 2x2").isRefused("--dates dmy");
        Run.of("interpolate", data, "--grid 2x2 --dates mdy").succeeds();
        assertThat(Run.of("interpolate", data, "--grid 2").reported("Note: Left out"))
                .contains("day");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10\u00B030'00\"S",
                "S 10 30",
                "10:30:00S",
                "10,5 S",
                "-10\u00B0 30.0'",
                "10d30m00sS",
                "10\u00BA30\u203200\u2033 S"
            })
    void latitudesAreReadAsTheyAreWritten(String cell) throws IOException {
        assertThat(Run.of("interpolate", file("d.csv", "Latitude (deg);v|" + cell + ";1|20 N;2"), "--grid 2")
                        .column(0))
                .containsExactly(-10.5, 20);
    }

    @Test
    void nothingIsPassedOverOrMisreadInSilence() throws IOException {
        Path wells = file("w.csv", "well,x,depth,benzene|#1,0,5,<0.5|B,1,6,<0.5|#3,2,7,3|D,3,8,<1");
        Run.of("interpolate", wells, "--coords x --grid 4").isRefused("line 2", "'<0.5'", "--below-limit");
        assertThat(Run.of("interpolate", wells, "--coords x --grid 4 --below-limit half")
                        .column(1))
                .containsExactly(new double[] {0.25, 0.25, 3, 0.5}, within(1e-9));
        assertThat(Run.of("interpolate", file("c.csv", "x,v|0,0|#1,9|2,2"), "--grid 2")
                        .reported("Note: Passed over"))
                .contains("line 3");
        assertThat(Run.of("interpolate", file("y.csv", "x,2019,2020|0,1,2|1,3,4"), "--values 2-3 --grid 2")
                        .column(2))
                .containsExactly(new double[] {2, 4}, within(1e-9));
        Run.of("interpolate", file("i.csv", "id,x,note,v|1,0,a,1|2,1,b,2"), "--grid 2")
                .isRefused("coordinates: id, x", "left out: note", "--coords");
        String whole = IntStream.range(0, 400).mapToObj(i -> i + "\t1|").collect(Collectors.joining());
        Run.of("interpolate", file("l.tsv", whole + "400\t1,125"), "--grid 2").isRefused("line 401", "--decimal");
        Run.of("interpolate", file("l.tsv", whole + "400\t0,5|401\t0.5"), "--grid 2")
                .isRefused("line 402", "contradicts");
    }

    @Test
    void outliersAndCodesAreNamedAndDroppedOnlyOnRequest() throws IOException {
        Path data = file(
                "o.csv",
                "x,v|"
                        + IntStream.range(0, 60)
                                .mapToObj(i -> i + "," + (i == 7 ? 9999 : i == 30 ? 300 : 30 + Math.sin(i / 9.0)) + "|")
                                .collect(Collectors.joining()));
        assertThat(Run.of("interpolate", data, "--grid 2").reported("Warning: v is 9999"))
                .contains("line 9", "--nodata 9999");
        assertThat(Run.of("interpolate", data, "--grid 2").reported("Warning: Found 1 outlier"))
                .contains("line 32 has 300 where about 29.8");
        assertThat(Run.of("interpolate", data, "--grid 60 --nodata 9999 --outliers skip")
                        .column(1)[30])
                .isCloseTo(30 + Math.sin(30 / 9.0), within(1e-3));
    }

    @Test
    void packedTablesGiveWhatPlainOnesDoAndBombsAreRefused() throws IOException {
        Path packed = folder.resolve("d.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write("x,v\n0,1\n2,5\n".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Run.of("interpolate", packed, "--grid 3").column(1))
                .containsExactly(new double[] {1, 3, 5}, within(1e-9));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write("x,v\n0,1\n2,5".getBytes(StandardCharsets.UTF_8));
            out.write("\n".repeat(40_000_000).getBytes(StandardCharsets.UTF_8));
        }
        Run.of("interpolate", packed, "--grid 3").isRefused("expands past");
        Path book = Path.of("src/test/resources/fixtures/survey.xlsx");
        Run.of("interpolate", book, "--sheet wells --grid 3 --out", folder.resolve("out.csv"))
                .succeeds();
        assertThat(Files.readAllLines(folder.resolve("out.csv")).get(2)).startsWith("2024-03-02,2.2");
        Run.of("interpolate", book, "--sheet other --grid 3").isRefused("[About, Wells]");
    }

    @Test
    void aStraySiteIsNamed() throws IOException {
        Path data = file(
                "d.csv",
                "x,y,v|0,0,1|"
                        + IntStream.range(0, 36)
                                .mapToObj(i -> (5000 + i % 6) + "," + i / 6 + "," + i + "|")
                                .collect(Collectors.joining()));
        assertThat(Run.of("interpolate", data, "--grid 2x2").reported("Warning: x is 0"))
                .contains("line 2");
    }

    @Test
    void aWorkbookMayCountItsDatesFrom1904() throws IOException {
        Path book = Files.copy(Path.of("src/test/resources/fixtures/survey.xlsx"), folder.resolve("mac.xlsx"));
        try (FileSystem zip = FileSystems.newFileSystem(book)) {
            Path part = zip.getPath("xl/workbook.xml");
            Files.writeString(
                    part, Files.readString(part).replaceFirst("<workbookPr\\b", "<workbookPr date1904=\"1\""));
        }
        Run.of("interpolate", book, "--sheet wells --grid 3 --out", folder.resolve("out.csv"))
                .succeeds();
        assertThat(Files.readAllLines(folder.resolve("out.csv")).get(2))
                .startsWith(LocalDate.of(2024, 3, 2).plusDays(1462) + ",");
    }

    @Test
    void northingFirstStillGivesAMapThatRunsEast() throws IOException {
        Path stale = file("m.prj", "old");
        for (String header : List.of("Y,X", "UTM_N,UTM_E", "Hochwert,Rechtswert")) {
            Path data = file("d.csv", header + ",v|500,10,1|500,14,2|502,10,3|502,14,4|-9999,12,5");
            Run run = Run.of("interpolate", data, "--nodata -9999 --cell 1 --out", folder.resolve("m.asc"));
            assertThat(run.reported("Warning: " + stale)).contains("earlier file");
            assertThat(Files.readAllLines(folder.resolve("m.asc"))).contains("ncols 4", "nrows 2", "xllcenter 10.5");
        }
    }

    @Test
    void aMapAcrossTheDateLineRunsEastAndIsMasked() throws IOException {
        Path data = file(
                "d.csv",
                "lat,lon,v|"
                        + IntStream.range(0, 25)
                                .mapToObj(i -> (i / 5) + "," + Math.IEEEremainder(178 + i % 5, 360) + ","
                                        + (i % 5 + 10 * (i / 5)) + "|")
                                .collect(Collectors.joining()));
        Path polygon = file(
                "p.geojson",
                "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\","
                        + "\"coordinates\":[[[-180,0],[-178,0],[-178,3],[-180,3]]]}}");
        Run.of("interpolate", data, "--cell 1 --mask", polygon, "--out", folder.resolve("m.asc"))
                .succeeds();
        List<String> grid = Files.readAllLines(folder.resolve("m.asc"));
        assertThat(grid).contains("xllcenter 178.5", "yllcenter 0.5", "-9999 -9999 -9999 -9999");
        assertThat(Double.parseDouble(grid.get(9).substring(grid.get(9).lastIndexOf(' '))))
                .isCloseTo(8.5, within(0.01));
        assertThat(folder.resolve("m.prj")).content().startsWith("GEOGCS");

        Run.of("interpolate", data, "--cell 1 --mask", polygon, "--uncertainty --out", folder.resolve("m.tif"))
                .succeeds();
        ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
        try (ImageInputStream in =
                ImageIO.createImageInputStream(folder.resolve("m.tif").toFile())) {
            reader.setInput(in);
            Raster raster = reader.readRaster(0, null);
            assertThat(raster.getNumBands()).isEqualTo(2);
            assertThat(raster.getSampleDouble(3, 3, 0)).isCloseTo(8.5, within(0.01));
            assertThat(raster.getSampleDouble(0, 3, 1)).isNaN();
        }
        for (String other : List.of("m.png", "m.vtu", "m.csv")) {
            assertThat(Run.of("interpolate", data, "--grid 9x9 --mask 10 --out", folder.resolve(other))
                            .reported("Note: The mask"))
                    .contains("56 of 81");
        }
    }
}
