package org.rbf4j.imaging.internal;

import java.util.function.Consumer;
import org.rbf4j.core.Rbf;

/** Reduces along the axes that shrink, and then enlarges along those that grow. */
public record Resize(Rbf method, boolean areaMeans, Consumer<String> notes) {
    public Pixels apply(Pixels source, Axis across, Axis down) {
        Pixels target = source.blank(across.target(), down.target());
        boolean shrinks = across.target() < across.source() || down.target() < down.source();
        boolean grows = across.target() > across.source() || down.target() > down.source();
        Pixels reduced = !shrinks
                ? source
                : grows
                        ? ArrayPixels.blank(
                                across.reduction().target(), down.reduction().target(), source.channels())
                        : target;
        if (shrinks) {
            Reduction.apply(source, reduced, across.reduction(), down.reduction(), method.threads(), method.progress());
        }
        if (grows && areaMeans) {
            AreaZoom.apply(reduced, target, across.enlargement(), down.enlargement(), method);
        } else if (grows) {
            PointZoom.apply(reduced, target, across.enlargement(), down.enlargement(), method, notes);
        } else if (!shrinks) {
            Pixels.copy(source, target);
        }
        return target;
    }
}
