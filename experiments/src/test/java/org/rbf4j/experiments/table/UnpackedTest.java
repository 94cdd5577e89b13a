package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.experiments.Inputs;

class UnpackedTest {
    private final List<Notice> notices = new ArrayList<>();

    /** Packs pairs of a name and a text, in which ' stands for a double quote. */
    private static byte[] zip(String... parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < parts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(parts[i]));
                zip.write(parts[i + 1].replace('\'', '"').getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /**
     * The first sheet is hidden and empty. Styles 1 to 4 show a day, a time, both, and a number of days, and 5 and 6
     * East Asian days.
     */
    private static byte[] book(int from1904, String rows, String... after) throws IOException {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        return zip(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                                + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                                + "<workbookPr date1904='" + from1904
                                + "'/><sheets><sheet name='Old' sheetId='1' state='hidden' r:id='a'/>"
                                + "<sheet name='New' sheetId='2' r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='s' Type='x/styles' "
                                + "Target='styles.xml'/><Relationship Id='a' Target='a.xml'/>"
                                + "<Relationship Id='b' Target='b.xml'/></Relationships>",
                "xl/styles.xml",
                        "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='0.0 &quot;days&quot;'/></numFmts>"
                                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='20'/>"
                                + "<xf numFmtId='22'/><xf numFmtId='170'/><xf numFmtId='31'/><xf "
                                + "numFmtId='58'/></cellXfs></styleSheet>",
                "xl/a.xml", "<worksheet><sheetData></sheetData></worksheet>",
                "xl/b.xml", "<worksheet><sheetData>" + rows + "</sheetData>" + String.join("", after) + "</worksheet>");
    }

    private String text(byte[] packed, String sheet) throws IOException {
        return new String(
                Unpacked.of(new ByteArrayInputStream(packed), "t", sheet, notices)
                        .readAllBytes(),
                StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,1.5,1.5",
        "0,0,1.234,1.234E0",
        "0,4,1.5,1.5",
        "0,1,45352,2024-03-01",
        "1,1,43890,2024-03-01",
        "0,1,45352.25,2024-03-01 06:00:00",
        "0,2,0.75,18:00:00",
        "0,3,45352,2024-03-01",
        "0,2,45352.75,2024-03-01 18:00:00",
        "0,5,45352,2024-03-01",
        "0,6,45352,2024-03-01",
        "0,3,45352.50000578704,2024-03-01 12:00:00.5"
    })
    void aCellGivesAllThatItHoldsHoweverItIsShown(int from1904, int style, String number, String shown)
            throws IOException {
        assertThat(text(book(from1904, "<row r='1'><c r='A1' s='" + style + "'><v>" + number + "</v></c></row>"), null))
                .isEqualTo(shown);
    }

    @Test
    void rowsKeepTheirNumbersAndOneWidth() throws IOException {
        byte[] book = book(
                0, "<row r='1'><c r='A1'><v>1</v></c><c r='C1'/></row>" + "<row r='3'><c r='B3'><v>2</v></c></row>");
        assertThat(text(book, "new")).isEqualTo("1\t\n\n\t2");
        assertThat(text(book, "old")).isEmpty();
        assertThat(notices).isEmpty();
        text(book, null);
        assertThat(Inputs.facts(notices)).containsExactly("first-sheet[New, [Old, New], t]");
    }

    @Test
    void anIsoDateIsADateAndAnEmptyResultIsNoCell() throws IOException {
        String row =
                "<row><c t='d'><v>2024-03-04T06:30:00</v></c><c t='str'><f>T(1)</f><v></v></c><c><v>7</v></c></row>";
        assertThat(text(book(0, row), "new")).isEqualTo("2024-03-04 06:30:00\t\t7");
    }

    @Test
    void aMergedCellBelongsToEachOfItsRows() throws IOException {
        String rows = "<row><c><v>5</v></c><c><v>1</v></c></row><row><c r='B2'><v>2</v></c></row><row><c "
                + "r='B3'><v>3</v></c></row>";
        assertThat(text(book(0, rows, "<mergeCells><mergeCell ref='A1:A2'/></mergeCells>"), "new"))
                .isEqualTo("5\t1\n5\t2\n\t3");
    }

    @Test
    void whatIsNoTableIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> text(zip("a.csv", "1,2"), null))
                .withMessageContaining("no .xlsx workbook");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> text(book(0, "<row r='1'><c r='A1'><f>1+1</f></c></row>"), null))
                .withMessageContaining("cell A1 has no saved result");
        String blanks = " ".repeat(17 << 20);
        assertThatIllegalArgumentException()
                .as("two parts, each within the limit")
                .isThrownBy(() -> text(zip("a", blanks, "b", blanks), null))
                .withMessageContaining("expands past");
    }
}
