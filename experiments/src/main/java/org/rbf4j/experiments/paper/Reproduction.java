package org.rbf4j.experiments.paper;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.io.Resources;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.Plane;

/** Runs experiments, and gathers what they write into one page that works offline. */
public final class Reproduction {
    private static final List<Experiment> ALL = List.of(
            new Experiment("condition", "The condition number against epsilon", Conditioning::run),
            new Experiment("intervals", "Selectors on four lengths of interval", Intervals::run),
            new Experiment("loss", "Training the networks", Losses::run),
            new Experiment("line", "Interpolation in one dimension", LineInterpolation::run),
            new Experiment("plane", "Interpolation in two dimensions", PlaneInterpolation::run),
            new Experiment("zoom", "Image zoom", ImageTasks::zoom),
            new Experiment("distortion", "Distortion correction", ImageTasks::distortion),
            new Experiment("heat-line", "Heat in one dimension", Pdes::heatOnLine),
            new Experiment("poisson", "Poisson's equation", Pdes::poisson),
            new Experiment("heat-plane", "Heat in two dimensions", Pdes::heatInPlane),
            new Experiment("timing", "Cost", Timings::run),
            new Experiment("fallback", "The fallback", Corrections::fallback),
            new Experiment("retraining", "Retraining", Corrections::retraining),
            new Experiment("candidates", "Candidate sets and caps for Rippa and MLE", CandidateSets::run));

    private record Experiment(String name, String title, Consumer<Lab> program) {}

    private Reproduction() {}

    /** Runs the named experiments, or all of them, and writes their files and index.html into a folder. */
    public static void run(
            List<String> names, Path folder, boolean quick, @Nullable BufferedImage photograph, Console console)
            throws IOException {
        List<String> known = ALL.stream().map(Experiment::name).toList();
        names.forEach(name -> checkArgument(
                known.contains(name), "There is no experiment '%s'. Use any of %s.", name, String.join(", ", known)));
        checkArgument(!Files.exists(folder) || Files.isDirectory(folder), "%s is a file. Name a folder.", folder);
        Plane second = TestImages.second(photograph, quick ? 64 : 256);
        Files.createDirectories(folder);
        AtomicFile.requireWritable(folder.resolve("index.html"));
        List<Experiment> chosen = ALL.stream()
                .filter(experiment -> names.isEmpty() || names.contains(experiment.name))
                .toList();
        StringBuilder contents = new StringBuilder();
        StringBuilder sections = new StringBuilder();
        for (Experiment experiment : chosen) {
            console.report("[" + (chosen.indexOf(experiment) + 1) + "/" + chosen.size() + "] " + experiment.title);
            Lab lab = new Lab(experiment.name, folder, quick, second);
            experiment.program.accept(lab);
            contents.append(
                    format("<li><a href=\"#%s\">%s</a></li>\n", experiment.name, Lab.escaped(experiment.title)));
            sections.append(
                    format("<h2 id=\"%s\">%s</h2>\n%s", experiment.name, Lab.escaped(experiment.title), lab.html()));
        }
        String style =
                Resources.toString(Resources.getResource(Reproduction.class, "page.css"), StandardCharsets.UTF_8);
        String page = format(
                """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>The paper's experiments, run with rbf4j</title><style>
                %s</style></head><body>
                <h1>The paper's experiments, run with rbf4j</h1>
                <p>The paper is <i>Learning a robust shape parameter for RBF approximation</i>, by Maria Han
                Veiga, Faezeh Nassajian Mojarrad and Fatemeh Nassajian Mojarrad (arXiv:2408.05081). Every
                number here was computed in this run, unless it is marked as printed in the paper. "Paper's
                network" is this project's training of the paper's recipe, not the authors' weights. Errors
                are root mean squares.%s</p>
                <nav><ol>
                %s</ol></nav>
                %s</body></html>
                """,
                style,
                quick ? " <b>This is a quick run, at sizes too small to judge the claims by.</b>" : "",
                contents,
                sections);
        AtomicFile.write(folder.resolve("index.html"), out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
    }
}
