package org.rbf4j.experiments.output;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** Gives pictures a font even where the machine has none, as in most containers. */
final class Fonts {
    private static final String SPARE = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";

    private Fonts() {}

    /** Returns the machine's own sans serif, which covers the most scripts, or else the spare. */
    static Font sansSerif(int size) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, size);
        try {
            font.canDisplay('a');
        } catch (RuntimeException | InternalError noFonts) {
            installSpare();
        }
        return font;
    }

    /** Java can load no font before it has a default one, so the spare is made that, by a configuration file. */
    private static void installSpare() {
        try (InputStream spare = requireNonNull(Fonts.class.getResourceAsStream(SPARE))) {
            Path font = temporary(".ttf");
            Files.write(font, spare.readAllBytes());
            Properties settings = new Properties();
            settings.putAll(Map.of(
                    "version",
                    "1",
                    "sequence.allfonts",
                    "default",
                    "allfonts.default",
                    "Spare",
                    "filename.Spare",
                    font.toString()));
            Path configuration = temporary(".properties");
            try (OutputStream out = Files.newOutputStream(configuration)) {
                settings.store(out, null);
            }
            System.setProperty("sun.awt.fontconfig", configuration.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path temporary(String suffix) throws IOException {
        Path file = Files.createTempFile("rbf4j", suffix);
        file.toFile().deleteOnExit();
        return file;
    }
}
