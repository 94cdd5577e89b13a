/**
 * {@link org.rbf4j.imaging.Zoom} resizes images, and {@link org.rbf4j.imaging.Warp} applies or corrects lens
 * distortion.
 *
 * <pre>{@code
 * ImageFiles files = ImageFiles.withNotices(System.err::println);
 * files.write(Zoom.by(2).apply(files.read(Path.of("small.png"))), Path.of("large.png"));
 * }</pre>
 *
 * <p>Pixel (0, 0) is the top left one, and coordinates are those of pixel centres. Samples are treated as the numbers
 * that they are, with no change of gamma. Colours are weighted by their alpha, so transparent pixels leave no halo.
 */
@NullMarked
package org.rbf4j.imaging;

import org.jspecify.annotations.NullMarked;
