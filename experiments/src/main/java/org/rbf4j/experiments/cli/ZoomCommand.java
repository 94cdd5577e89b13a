package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.queries.GridRequest;
import org.rbf4j.imaging.Zoom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Resizes an image. */
@Command(description = "Enlarge or reduce an image.")
final class ZoomCommand extends Subcommand {
    @Mixin
    private ImageFlags files = new ImageFlags();

    @Option(names = "--factor", paramLabel = "F", description = "Such as 2 or 0.5.")
    private @Nullable Double factor;

    @Option(names = "--size", paramLabel = "WxH", description = "Such as 1920x1080.")
    private @Nullable String size;

    @Option(
            names = "--edges",
            paramLabel = "follow|ignore|learned",
            description = "Following edges is sharper, and the default unless a method is stated. Ignoring them"
                    + " is linear, for measurements. Learned is sharpest and slowest: a network, or"
                    + " your own --model, chooses each stencil.")
    private @Nullable Edges edges;

    @Option(
            names = "--pixels",
            paramLabel = "area|point",
            description = "What a pixel stands for. By default area, unless the method needs points.")
    private @Nullable Meaning pixels;

    @Option(
            names = "--align",
            paramLabel = "centers|corners",
            description = "By default centers. The paper aligns the corner pixels.")
    private Alignment align = Alignment.CENTERS;

    @Mixin
    private MethodFlags flags = new MethodFlags();

    enum Edges {
        FOLLOW,
        IGNORE,
        LEARNED
    }

    enum Meaning {
        AREA,
        POINT
    }

    enum Alignment {
        CENTERS,
        CORNERS
    }

    @Override
    void run(Console console) throws IOException {
        checkArgument(
                (factor == null) != (size == null),
                "Give either --factor, as in --factor 2, or --size, as in --size 800x600.");
        int[] sides = size == null ? new int[2] : GridRequest.parseSize(size, "--size");
        checkArgument(sides.length == 2, "--size is a width and a height, as in 800x600, but is '%s'.", size);
        Zoom zoom = factor != null ? Zoom.by(factor) : Zoom.to(sides[0], sides[1]);
        Zoom aligned = align == Alignment.CORNERS ? zoom.withCornersAligned() : zoom;
        if (edges == Edges.LEARNED) {
            learned(aligned, console);
        } else {
            stated(aligned, console);
        }
    }

    private void learned(Zoom zoom, Console console) throws IOException {
        Path model = flags.selectorFlags().takeModel();
        checkArgument(
                !flags.statesMethod() && pixels != Meaning.POINT,
                "--edges learned mixes the network's own stencils of area means. Leave out --pixels point"
                        + " and the method flags, such as --kernel, or use --edges follow.");
        files.requireKept(model);
        StencilNetwork network = network(model);
        resize(
                zoom.withAreaMethod(flags.over(Zoom.standardMethod(), 2, console))
                        .withEdgesLearned(network),
                "--edges learned" + (model == null ? "" : " --model " + Text.shellWord(model.toString())),
                console);
    }

    /** Returns the network in the file of --model, or else the shipped one. */
    static StencilNetwork network(@Nullable Path model) throws IOException {
        try {
            return model == null ? Zoom.shippedNetwork() : StencilNetwork.load(model);
        } catch (DamagedFileException e) {
            throw badInput(
                    "%s A network for zooming comes from train or retrain with --pictures.",
                    String.valueOf(e.getMessage()));
        }
    }

    private void stated(Zoom zoom, Console console) throws IOException {
        Rbf method;
        try {
            method = flags.over(Zoom.standardMethod(), 2, console);
        } catch (DamagedFileException e) {
            throw badInput("%s A network from --pictures needs --edges learned.", String.valueOf(e.getMessage()));
        }
        boolean points = pixels == null
                ? flags.isPaper()
                        || flags.selectorFlags().network() != null
                        || method.layout() != Layout.NEAREST
                        || method.selector().filter(ShapeSelector::readsValues).isPresent()
                : pixels == Meaning.POINT;
        boolean follow = edges == null ? !points && !flags.statesMethod() : edges == Edges.FOLLOW;
        resize(
                (points ? zoom.withMethod(method) : zoom.withAreaMethod(method)).withEdgesFollowed(follow),
                method + " --pixels " + (points ? "point" : "area") + " --edges " + (follow ? "follow" : "ignore"),
                console);
    }

    private void resize(Zoom zoom, String method, Console console) throws IOException {
        Set<Notice> notices = new LinkedHashSet<>();
        BufferedImage result = zoom.withNotices(notices::add).apply(files.read(console));
        console.report("Method: " + method);
        notices.forEach(console::report);
        files.write(result, console);
        flags.selectorFlags().finish(console);
    }
}
