package org.rbf4j.experiments.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.experiments.Run;

class CrsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "epsg:4326!true!GEOGCS[\"GCS_WGS_1984\"!0.0174532925199433]]",
                "32631!false!Zone_31N!Northing\",0.0],PARAMETER[\"Central_Meridian\",3.0]",
                "EPSG:32701!false!Zone_1S!Northing\",10000000.0],PARAMETER[\"Central_Meridian\",-177.0]",
                "2263!false!North_American_Datum_1983!US survey foot",
                "27700!false!Airy 1830!0.9996012717",
                "4807!true!Paris!grad",
                "7405!false!British National Grid!Airy 1830"
            })
    void aSystemIsSpeltOutWithItsOwnDatumAndUnit(String text, boolean geographic, String name, String detail)
            throws IOException {
        assertThat(Crs.parse(text, false).geographic()).isEqualTo(geographic);
        assertThat(Crs.parse(text, false).wellKnownText().orElseThrow()).contains(name, detail);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utm", "1", "900913", "4978", "5703"})
    void whatIsNoMapIsRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Crs.parse(text, false))
                .withMessageContaining(text);
    }

    private Run write(int code, double x, double y, String name) throws IOException {
        Path data = Files.writeString(
                folder.resolve("data.csv"),
                "x,y,v\n" + x + "," + y + ",0\n" + (x + 2) + "," + y + ",1\n" + x + "," + (y + 2) + ",2\n");
        return Run.of(
                "interpolate",
                data,
                "--kernel polyharmonic:1 --cell 1 --crs EPSG:" + code,
                "--out",
                folder.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(ints = {9377, 8857})
    void aSystemWithNoKnownDefinitionGetsItsNumberAndNoPrj(int code) throws IOException {
        assertThat(write(code, 5e6, 2e6, "map.tif").status()).isZero();
        assertThat(write(code, 5e6, 2e6, "map.asc").err()).contains("No .prj was written", "EPSG:" + code);
        assertThat(folder.resolve("map.prj")).doesNotExist();
    }

    /** Returns the longitude and latitude on WGS 84 at which GDAL puts a raster's first corner. */
    private double[] corner(String name) throws Exception {
        Process gdal = new ProcessBuilder(
                        "gdaltransform",
                        "-t_srs",
                        "EPSG:4326",
                        "-output_xy",
                        folder.resolve(name).toString())
                .start();
        try (OutputStream in = gdal.getOutputStream()) {
            in.write("0 0\n".getBytes(StandardCharsets.UTF_8));
        }
        String out = new String(gdal.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(gdal.waitFor()).isZero();
        return Splitter.on(' ')
                .splitToStream(out.strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Tag("sweep")
    @ParameterizedTest
    @CsvSource({
        "2263,1000000,200000", "27700,530000,180000", "4807,2,52", "27572,600000,2430000", "2154,650000,6860000",
        "3035,4321000,3210000", "3857,1000000,6000000", "28992,155000,463000", "2056,2600000,1200000",
                "31467,3500000,5500000",
        "3031,1000000,500000", "3413,100000,-2000000", "5070,100000,2000000", "2227,6000000,2100000",
                "2193,1750000,5430000",
        "4267,-100,40", "4230,5,50", "4283,140,-30", "26917,500000,4500000", "23031,500000,4600000",
        "28355,320000,5810000", "29902,315000,234000", "3006,670000,6580000", "31370,150000,170000",
                "2222,700000,900000",
        "21781,600000,200000", "5514,-740000,-1040000", "3395,1000000,6000000", "2039,200000,650000",
                "32733,500000,8000000",
        "4326,10,50", "2180,500000,500000", "3577,1000000,-3000000", "2046,10000,2500000", "24378,2700000,2000000"
    })
    void gdalPutsAGridWhereItPutsAGeoTiff(int code, double x, double y) throws Exception {
        Assumptions.assumeTrue(Files.isExecutable(Path.of("/usr/bin/gdaltransform")), "GDAL is installed");
        assertThat(write(code, x, y, "map.tif").status()).isZero();
        Run grid = write(code, x, y, "map.asc");
        if (Files.exists(folder.resolve("map.prj"))) {
            // A millimetre is 9e-9 of a degree.
            assertThat(corner("map.asc")).containsExactly(corner("map.tif"), within(9e-9));
        } else {
            assertThat(grid.err()).contains("No .prj was written");
        }
    }
}
