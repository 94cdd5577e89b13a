package org.rbf4j.pde.internal.form;

/**
 * The right-hand side at one time, with what a state needs to balance its heat against it.
 *
 * @param heating the heat that the source and the walls give to each row, even one whose entry of b is a held value.
 *     It is empty in a form that keeps no balance.
 * @param generated the source's part of all that heat
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Load(double time, double[] b, double[] heating, double generated) {}
