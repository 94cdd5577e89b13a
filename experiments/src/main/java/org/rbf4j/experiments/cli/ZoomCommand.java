package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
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
            paramLabel = "follow|ignore",
            description = "Following edges is sharper, and the default unless a method is stated. Ignoring them"
                    + " is linear, for measurements.")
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
        IGNORE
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
        Rbf method = flags.over(Zoom.standardMethod(), 2, console);
        boolean points = pixels == null
                ? flags.isPaper()
                        || flags.selectorFlags().network() != null
                        || method.layout() != Layout.NEAREST
                        || method.selector().filter(ShapeSelector::readsValues).isPresent()
                : pixels == Meaning.POINT;
        Set<Notice> notices = new LinkedHashSet<>();
        boolean follow = edges == null ? !points && !flags.statesMethod() : edges == Edges.FOLLOW;
        zoom = (points ? zoom.withMethod(method) : zoom.withAreaMethod(method))
                .withEdgesFollowed(follow)
                .withNotices(notices::add);
        BufferedImage result =
                (align == Alignment.CORNERS ? zoom.withCornersAligned() : zoom).apply(files.read(console));
        console.report("Method: " + method + " --pixels " + (points ? "point" : "area") + " --edges "
                + (follow ? "follow" : "ignore"));
        notices.forEach(console::report);
        files.write(result, console);
        flags.selectorFlags().finish(console);
    }
}
