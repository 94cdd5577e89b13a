package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.testing.KernelContract;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;
import org.rbf4j.learning.Sampler;
import org.rbf4j.learning.Training;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;
import org.rbf4j.shape.ShapeSelectors;

class CauchyTest extends KernelContract {
    private final Rbf method = Rbf.of(kernel(), ShapeSelectors.conditioned()).withNeighbors(10);

    @Override
    protected Kernel kernel() {
        return new Cauchy();
    }

    @Test
    void worksWithEverySelectorAndIsSaved(@TempDir Path folder) throws IOException {
        Network network = Training.standard()
                .withEpochs(20)
                .train(
                        Recipe.SCALE_FREE,
                        Sampler.mixed()
                                .withKernel(kernel())
                                .withDimensions(2)
                                .withCount(3000)
                                .generate());
        assertThat(network.shareInBand(network.originals())).isGreaterThan(0.5);
        Points sites = Points.flat(2, new Random(1).doubles(2000).toArray());
        for (ShapeSelector selector : List.of(
                ShapeSelectors.conditioned(),
                ShapeSelectors.adam(),
                ShapeSelectors.hardy(),
                ShapeSelectors.franke(),
                ShapeSelectors.modifiedFranke(),
                ShapeSelectors.rippa(),
                ShapeSelectors.mle(),
                network.selector())) {
            Rbf.of(kernel(), selector)
                    .withNeighbors(10)
                    .fit(sites, sites.map(p -> Math.sin(p.x() + p.y())))
                    .save(folder.resolve("model"));
            assertThat(Interpolant.load(folder.resolve("model")).at(0.4, 0.6)).isCloseTo(Math.sin(1), within(5e-3));
        }
    }

    @Test
    void solvesPoisson() {
        Ball disc = Ball.of(Point.of(0, 0), 1);
        Solution u = Poisson.on(disc, p -> Math.exp(p.x()))
                .dirichlet(disc.boundary(), p -> Math.exp(p.x()))
                .withMethod(method.withDegree(4).withNeighbors(30))
                .solve(Spacing.uniform(0.05));
        assertThat(u.at(0.5, 0)).isCloseTo(Math.exp(0.5), within(1e-5));
    }

    @Test
    void zooms() {
        double[] ticks = Points.ticks(0, 1, 11);
        Plane wave = Plane.of(11, 11, Points.grid(ticks, ticks).map(p -> Math.sin(p.x() + p.y())));
        assertThat(Zoom.to(21, 21)
                        .withCornersAligned()
                        .withMethod(method)
                        .apply(wave)
                        .at(9, 11))
                .isCloseTo(Math.sin(1), within(1e-4));
    }
}
