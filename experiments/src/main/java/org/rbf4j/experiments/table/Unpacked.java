package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.collect.Iterables;
import com.google.common.io.CountingInputStream;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.experiments.console.AppNotices;

/** Opens gzip streams and workbooks as plain text. Either is known by its first bytes. */
final class Unpacked {
    private static final long MOST_GZIP = 100L << 30;
    private static final long MOST_WORKBOOK = 1L << 30;

    /**
     * Past this many bytes, content may be at most {@link #MOST_RATIO} times its packed size. Tables reach about 50.
     */
    private static final long FREE = 32 << 20;

    private static final int MOST_RATIO = 200;

    private Unpacked() {}

    static InputStream of(InputStream source, String name, @Nullable String sheet, List<Notice> notices)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, 4);
        byte[] start = in.readNBytes(4);
        in.unread(start);
        String magic = new String(start, StandardCharsets.ISO_8859_1);
        if (magic.equals("PK\3\4")) {
            return workbook(in, name, sheet, notices);
        }
        checkArgument(sheet == null, "--sheet needs a workbook, but %s is none.", name);
        if (!magic.startsWith("\u001F\u008B")) {
            return in;
        }
        CountingInputStream packed = new CountingInputStream(in);
        return limited(new GZIPInputStream(packed, 1 << 16), name, packed::getCount, MOST_GZIP);
    }

    private static InputStream limited(InputStream content, String name, LongSupplier packed, long most) {
        CountingInputStream counted = new CountingInputStream(content);
        return new FilterInputStream(counted) {
            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                requireSize(counted.getCount(), name, packed.getAsLong(), most);
                try {
                    return super.read(bytes, from, length);
                } catch (EOFException | ZipException damaged) {
                    throw badInput("%s is cut short or damaged. Copy it again.", name);
                }
            }
        };
    }

    private static void requireSize(long size, String name, long packed, long most) {
        checkArgument(
                size <= Math.min(most, Math.max(FREE, MOST_RATIO * packed)),
                "%s expands past the limit of %s GB, or of %s times its own size. If it is a real table, save "
                        + "it as plain CSV.",
                name,
                most >> 30,
                MOST_RATIO);
    }

    private static InputStream workbook(InputStream in, String name, @Nullable String wanted, List<Notice> notices)
            throws IOException {
        byte[] file = in.readNBytes((int) (MOST_WORKBOOK / 4));
        checkArgument(in.read() < 0, "%s is past the limit of 256 MB for a workbook. Save it as CSV.", name);
        try {
            long size = 0;
            boolean from1904;
            // The sizes that an archive declares may be false, so the parts are expanded once without being kept.
            try (ZipFile parts = ZipFile.builder().setByteArray(file).get()) {
                for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                    size += limited(parts.getInputStream(part), name, () -> file.length, MOST_WORKBOOK)
                            .transferTo(OutputStream.nullOutputStream());
                    requireSize(size, name, file.length, MOST_WORKBOOK);
                }
                checkArgument(
                        parts.getEntry("[Content_Types].xml") != null,
                        "%s is an archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
                        name);
                from1904 = countsFrom1904(parts);
            }
            Memory.require(3.0 * size, "Reading " + name, "Save it as CSV");
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, true))) {
                return text(sheet(book, name, wanted, notices), from1904 || book.isDate1904(), name);
            }
        } catch (IOException | ExcelReaderException | UncheckedIOException | IllegalStateException e) {
            throw badInput(
                    "%s cannot be read as a workbook (%s). Save it again as .xlsx, or as CSV.",
                    name, String.valueOf(e.getMessage()));
        }
    }

    /** The library knows this flag only as "true", and Excel writes "1". */
    private static boolean countsFrom1904(ZipFile parts) throws IOException {
        ZipArchiveEntry book = parts.getEntry("xl/workbook.xml");
        return book != null
                && Pattern.compile("date1904\\s*=\\s*[\"']1")
                        .matcher(new String(parts.getInputStream(book).readNBytes(1 << 16), StandardCharsets.UTF_8))
                        .find();
    }

    private static Sheet sheet(ReadableWorkbook book, String name, @Nullable String wanted, List<Notice> notices) {
        List<String> names = book.getSheets().map(Sheet::getName).toList();
        int shown =
                Iterables.indexOf(book.getSheets().toList(), sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE);
        int index = wanted == null ? Math.max(0, shown) : Iterables.indexOf(names, wanted::equalsIgnoreCase);
        index = index >= 0 ? index : Objects.requireNonNullElse(Ints.tryParse(requireNonNull(wanted)), 0) - 1;
        checkArgument(
                index >= 0 && index < names.size(), "%s has no sheet '%s'. Its sheets are %s.", name, wanted, names);
        if (wanted == null && names.size() > 1) {
            notices.add(AppNotices.FIRST_SHEET.with(names.get(index), names, name));
        }
        return book.getSheet(index).orElseThrow();
    }

    /** Returns tab-separated text with a line for each row, so that messages give the rows' own numbers. */
    private static InputStream text(Sheet sheet, boolean from1904, String name) throws IOException {
        List<String> lines = new ArrayList<>();
        List<Integer> widths = new ArrayList<>();
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> {
                while (lines.size() < Math.min(row.getRowNum() - 1, 1 << 20)) {
                    lines.add("");
                    widths.add(Integer.MAX_VALUE);
                }
                List<String> cells =
                        row.stream().map(cell -> text(cell, from1904)).collect(Collectors.toCollection(ArrayList::new));
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                lines.add(String.join("\t", cells));
                widths.add(cells.isEmpty() ? Integer.MAX_VALUE : cells.size());
            });
        }
        int width = widths.stream()
                .filter(each -> each < Integer.MAX_VALUE)
                .max(Comparator.naturalOrder())
                .orElse(0);
        requireSize((long) width * lines.size(), name, Long.MAX_VALUE / MOST_RATIO, MOST_WORKBOOK);
        return new ByteArrayInputStream(IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i) + "\t".repeat(Math.max(0, width - widths.get(i))))
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.UTF_8));
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getValue() == null) {
            if (cell != null && cell.getType() == CellType.FORMULA) {
                throw badInput(
                        "The formula in cell %s has no saved result. Open the workbook in a spreadsheet"
                                + " program, and save it.",
                        cell.getAddress());
            }
            return cell != null && cell.getType() == CellType.ERROR ? "#N/A" : "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return '"' + cell.getValue().toString().replaceAll("\\s", " ").replace("\"", "\"\"") + '"';
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                .toLowerCase(Locale.ROOT);
        boolean day = format.contains("d") || format.contains("y");
        if (!day && !format.contains("h")) {
            // With an exponent, 1.234 cannot be taken for a grouped thousand in a table whose text has decimal commas.
            return number.scale() == 3 ? number + "E0" : number.toString();
        }
        LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plusSeconds(Math.round(number.doubleValue() * 86_400));
        return DateTimeFormatter.ofPattern(
                        !day
                                ? "HH:mm:ss"
                                : format.contains("h") || time.toLocalTime().toSecondOfDay() > 0
                                        ? "uuuu-MM-dd HH:mm:ss"
                                        : "uuuu-MM-dd",
                        Locale.ROOT)
                .format(time);
    }
}
