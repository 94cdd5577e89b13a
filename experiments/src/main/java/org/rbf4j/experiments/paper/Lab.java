package org.rbf4j.experiments.paper;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.html.HtmlEscapers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Pictures;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.imaging.Plane;

/** What an experiment works with: its size, and the part of the page and the files that it fills. */
final class Lab {
    final boolean quick;
    final Plane photograph;

    private final String name;
    private final Path folder;
    private final StringBuilder claims = new StringBuilder();
    private final StringBuilder figures = new StringBuilder();
    private final StringBuilder pictures = new StringBuilder();
    private final StringBuilder tables = new StringBuilder();
    private final List<String> failures = new ArrayList<>();

    Lab(String name, Path folder, boolean quick, Plane photograph) {
        this.name = name;
        this.folder = folder;
        this.quick = quick;
        this.photograph = photograph;
    }

    static String escaped(String text) {
        return HtmlEscapers.htmlEscaper().escape(text);
    }

    /** Returns two significant digits, which is all that an error deserves. */
    static String figure(double value) {
        return Double.isFinite(value)
                ? Text.exact(Text.rounded(value, 2)).replaceFirst("^(\\d{6,})$", format("%.1e", value))
                : "no result";
    }

    /** Returns the sizes, or the first few in a quick run. */
    int[] sizes(int few, int... all) {
        return quick ? Arrays.copyOf(all, few) : all;
    }

    /** Returns a measurement at each size. A run that the library refuses is listed on the page, and leaves a gap. */
    double[] measure(Object what, int[] sizes, IntToDoubleFunction run) {
        return Arrays.stream(sizes)
                .mapToDouble(size -> {
                    try {
                        return run.applyAsDouble(size);
                    } catch (IllegalArgumentException refusal) {
                        failures.add(what + ", size " + size + ": " + refusal.getMessage());
                        return Double.NaN;
                    }
                })
                .toArray();
    }

    /** Plots each method's error against the number of nodes, for sizes that count them along each axis. */
    <T> Curves convergence(
            String id,
            String title,
            int[] sizes,
            int dimension,
            Iterable<T> methods,
            ToDoubleBiFunction<T, Integer> error) {
        Curves errors = Curves.overNodes(title, "RMS error", sizes, dimension);
        for (T method : methods) {
            errors.add(method, measure(title + ", " + method, sizes, size -> error.applyAsDouble(method, size)));
        }
        plot(id, errors);
        return errors;
    }

    void claim(String paper, boolean holds, String ours) {
        claims.append(format(
                "<p class=\"claim %s\"><b>The paper:</b> %s<br><b class=\"verdict\">%s</b> %s</p>\n",
                holds ? "holds" : "fails", escaped(paper), holds ? "Borne out." : "Not borne out.", escaped(ours)));
    }

    /** Compares two figures as they are printed, so that a tie bears nothing out. */
    static boolean isLess(double one, double other) {
        return one < other && !figure(one).equals(figure(other));
    }

    /** Judges the paper's claim that its network beats every classical selector on the finest nodes. */
    void claimNetworkIsBest(String paper, Curves errors) {
        Contender rival = errors.bestClassical();
        claim(
                errors.title + ": " + paper,
                isLess(errors.last(Contender.PAPER_NETWORK), errors.last(rival)),
                format(
                        "On the finest nodes its network has %s, and the best classical selector, %s, has"
                                + " %s. Conditioned has %s, and this project's default %s.",
                        figure(errors.last(Contender.PAPER_NETWORK)),
                        rival,
                        figure(errors.last(rival)),
                        figure(errors.last(Contender.CONDITIONED)),
                        figure(errors.last(Contender.DEFAULT))));
    }

    void say(String text) {
        claims.append("<p>").append(escaped(text)).append("</p>\n");
    }

    void plot(String id, Curves curves) {
        String csv = writeCsv(id, curves.header(), curves.rows(x -> x));
        figures.append(image(
                id, curves.plot(), curves.title, format("%s. <a href=\"%s\">CSV</a>", escaped(curves.title), csv)));
    }

    void picture(String id, Plane plane, String caption) {
        pictures.append(image(id, plane.toImage(), caption, escaped(caption)));
    }

    private String image(String id, BufferedImage image, String alternative, String caption) {
        String file = write(id + ".png", out -> Pictures.write(image, out));
        return format(
                "<figure><a href=\"%s\"><img src=\"%s\" width=\"%d\" height=\"%d\" "
                        + "alt=\"%s\"></a><figcaption>%s</figcaption></figure>\n",
                file, file, image.getWidth(), image.getHeight(), escaped(alternative), caption);
    }

    /** Takes cells that are text or doubles. */
    void table(String id, String caption, List<String> header, List<List<Object>> rows) {
        tables.append(format(
                "<div class=\"scroll\"><table><caption>%s <a href=\"%s\">CSV</a></caption>\n",
                escaped(caption), writeCsv(id, header, rows)));
        tables.append(
                header.stream().map(Lab::escaped).collect(Collectors.joining("</th><th>", "<tr><th>", "</th></tr>\n")));
        for (List<Object> row : rows) {
            tables.append(row.stream()
                    .map(cell -> cell instanceof Double number
                            ? Double.isNaN(number) ? "" : Text.brief(number)
                            : escaped(cell.toString()))
                    .collect(Collectors.joining("</td><td>", "<tr><td>", "</td></tr>\n")));
        }
        tables.append("</table></div>\n");
    }

    private String writeCsv(String id, List<String> header, List<List<Object>> rows) {
        return write(id + ".csv", out -> {
            CsvWriter csv = new CsvWriter(out, header);
            for (List<Object> row : rows) {
                row.forEach(cell -> csv.text(
                        cell instanceof Double number
                                ? Double.isNaN(number) ? "" : CsvWriter.shortest(number)
                                : cell.toString()));
                csv.endRow();
            }
            csv.flush();
        });
    }

    private String write(String suffix, AtomicFile.Content content) {
        String file = name + "-" + suffix;
        try {
            AtomicFile.write(folder.resolve(file), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    String html() {
        String refused = failures.isEmpty()
                ? ""
                : failures.stream()
                        .map(Lab::escaped)
                        .collect(Collectors.joining(
                                "</li>\n<li>",
                                "<details><summary>" + Text.count(failures.size(), "run")
                                        + " gave no result, and left a gap</summary><ul>\n<li>",
                                "</li></ul></details>\n"));
        return claims + "<div class=\"figures\">\n" + figures + "</div>\n" + tables
                + "<div class=\"figures pictures\">\n" + pictures + "</div>\n" + refused;
    }
}
