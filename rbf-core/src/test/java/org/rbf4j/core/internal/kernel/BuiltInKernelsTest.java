package org.rbf4j.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.testing.KernelContract;

/** Every built-in kernel against the contract, which the tests of custom kernels borrow. */
public class BuiltInKernelsTest {
    @TestFactory
    Stream<DynamicTest> everyKernelKeepsTheContract() {
        return Stream.of(
                        "gaussian",
                        "imq",
                        "imq:3",
                        "imq:0.4",
                        "multiquadric",
                        "matern:0.5",
                        "matern",
                        "matern:2.5",
                        "matern:4.5",
                        "matern:0.3",
                        "matern:1",
                        "matern:2",
                        "matern:3.7",
                        "wendland:0",
                        "wendland",
                        "wendland:2",
                        "wendland:3",
                        "thin-plate",
                        "polyharmonic:0.5",
                        "polyharmonic:1",
                        "polyharmonic:1.5",
                        "polyharmonic:2.7",
                        "polyharmonic",
                        "polyharmonic:4",
                        "polyharmonic:5")
                .flatMap(name -> Stream.of(KernelContract.class.getMethods())
                        .filter(method -> method.isAnnotationPresent(Test.class))
                        .map(method -> DynamicTest.dynamicTest(
                                name + " " + method.getName(), () -> method.invoke(contract(Kernels.named(name))))));
    }

    public static KernelContract contract(Kernel kernel) {
        return new KernelContract() {
            @Override
            protected Kernel kernel() {
                return kernel;
            }
        };
    }

    /** From mpmath at 40 digits: 2**(1 - nu) / gamma(nu) * r**nu * besselk(nu, r). */
    @ParameterizedTest
    @CsvSource({
        "0.1,1e-6,0.93830071069622569",
        "0.3,0.7,0.3364534729975072",
        "1,0.01,0.99973894118296248",
        "1,2,0.27973176363304485",
        "2.2,9,0.0032589639107913169",
        "3.5,1.3,0.85097143935560322",
        "12.25,6,0.4621542598228052",
        "0.75,25,3.8003062861276555e-11"
    })
    void maternMatchesHighPrecision(double nu, double r, double expected) {
        assertThat(Kernels.matern(nu).value(r)).isCloseTo(expected, within(5e-15));
    }
}
