package org.rbf4j.shape.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.stencil.Systems;

/**
 * The derivative of log10 cond in epsilon. With M' the derivative of M,
 *
 * <pre>d ln cond = tr(M M') / |M|² - tr(M' M⁻³) / |M⁻¹|².</pre>
 */
public final class ConditionSlope {
    private final StencilBatch batch;
    private final Basis basis;
    private final Systems systems;
    private final double[][][] derivative;
    private final double[][] once;
    private final double[][] top;
    private final double[][] bottom;
    private final double[] trace;

    public ConditionSlope(StencilBatch batch) {
        checkArgument(
                !batch.hasSlopes(),
                "This selector cannot choose epsilon for slopes. Use conditioned, or leave the choice to the tuner.");
        this.batch = batch;
        basis = Basis.bordered(batch.basis().kernel(), 0);
        systems = batch.systems(basis);
        int n = batch.nodes();
        derivative = new double[n][][];
        Arrays.setAll(derivative, i -> new double[i][batch.capacity()]);
        once = new double[n][batch.capacity()];
        top = new double[n][batch.capacity()];
        bottom = new double[systems.tail().size()][batch.capacity()];
        trace = new double[batch.capacity()];
    }

    /** Writes log10 cond and its slope, which is NaN where the factorisation fails. */
    public void evaluate(double[] epsilons, double[] conditions, double[] slopes) {
        int count = batch.size();
        batch.log10Conditions(epsilons, conditions);
        differentiate(epsilons, slopes);
        Arrays.fill(trace, 0);
        // tr(M' M⁻³) is the sum over unit vectors e of (M⁻¹ e)' M' (M⁻² e).
        for (int k = 0; k < top.length + bottom.length; k++) {
            Systems.fill(top, k, count);
            Systems.fill(bottom, k - top.length, count);
            systems.solve(top, bottom);
            for (int i = 0; i < top.length; i++) {
                System.arraycopy(top[i], 0, once[i], 0, count);
            }
            systems.solve(top, bottom);
            for (int i = 0; i < top.length; i++) {
                for (int j = 0; j < i; j++) {
                    addPair(i, j, count);
                }
            }
        }
        for (int lane = 0; lane < count; lane++) {
            double slope = (slopes[lane] / systems.squaredNorm(lane)
                            - trace[lane] * systems.squaredNorm(lane) / Math.pow(100, conditions[lane]))
                    / Math.log(10);
            slopes[lane] = Double.isFinite(conditions[lane]) ? slope : Double.NaN;
        }
    }

    private void addPair(int i, int j, int count) {
        for (int lane = 0; lane < count; lane++) {
            trace[lane] += derivative[i][j][lane] * (once[i][lane] * top[j][lane] + once[j][lane] * top[i][lane]);
        }
    }

    /** Fills the lower triangle of M', and writes tr(M M'). */
    private void differentiate(double[] epsilons, double[] traces) {
        Kernel kernel = basis.positiveKernel();
        for (int lane = 0; lane < batch.size(); lane++) {
            Stencil stencil = batch.get(lane);
            traces[lane] = 0;
            for (int i = 0; i < top.length; i++) {
                for (int j = 0; j < i; j++) {
                    double distance = stencil.distance(i, j);
                    double r = epsilons[lane] * distance;
                    derivative[i][j][lane] = distance * r * kernel.slopeOverR(r);
                    traces[lane] += 2 * kernel.value(r) * derivative[i][j][lane];
                }
            }
        }
    }
}
