package org.rbf4j.pde.internal.form;

/**
 * The right-hand side at one time, with what a state needs to balance its heat against it.
 *
 * @param heating the heat that the source and the walls give to each row, even one whose entry of b is a held value
 * @param generated the source's part of all that heat
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Load(double time, double[] b, double[] heating, double generated) {
    /** Returns the load of a form that keeps no balance. */
    public static Load of(double time, double[] b) {
        return new Load(time, b, new double[0], 0);
    }
}
