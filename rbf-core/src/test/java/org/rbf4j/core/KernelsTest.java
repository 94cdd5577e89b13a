package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.internal.kernel.BuiltInKernelsTest;

class KernelsTest {
    /** A user's kernel, with the sign that is negative definite. */
    record PlainMultiquadric(double error) implements Kernel {
        @Override
        public double value(double r) {
            return Math.sqrt(1 + r * r);
        }

        @Override
        public double slopeOverR(double r) {
            return error / value(r);
        }

        @Override
        public double curvature(double r) {
            return Math.pow(value(r), -3);
        }

        @Override
        public int minimumDegree() {
            return 0;
        }
    }

    @Test
    void eitherSignWorksAndAWrongDerivativeIsCaught() {
        BuiltInKernelsTest.contract(new PlainMultiquadric(1)).isDefiniteAndInterpolates();
        assertThat(new PlainMultiquadric(1).name()).isEqualTo("plain-multiquadric");
        assertThatThrownBy(
                        BuiltInKernelsTest.contract(new PlainMultiquadric(1.001))
                                ::laplacianIsRightInOneTwoAndThreeDimensions)
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void namesReadBackAndBadOnesAreRefused() {
        for (Kernel kernel : List.of(
                Kernels.inverseMultiquadric(2.5),
                Kernels.matern(0.7),
                Kernels.wendland(2),
                Kernels.thinPlate(),
                Kernels.gaussian())) {
            assertThat(Kernels.named(kernel.name())).isEqualTo(kernel);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Kernels.named("gauss"))
                .withMessageContaining("gaussian");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Kernels.named("matern:-1"))
                .withMessageContaining("nu");
    }
}
