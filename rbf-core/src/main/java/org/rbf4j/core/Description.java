package org.rbf4j.core;

/**
 * All the choices that give one value column of an interpolant. {@code toString} returns the command-line flags that
 * repeat them. Only the framework implements this interface, and may add to it.
 */
public interface Description {
    /** Returns the recipe. On the sphere, it is in degrees of arc. */
    Rbf recipe();

    /** Returns whether two of the coordinates are longitude and latitude. */
    boolean isOnSphere();

    /** Returns the scale on which the values were fitted. */
    Transform transform();

    /** Returns the least value that a result can have, which may be minus infinity. */
    double low();

    /** Returns the greatest, which may be infinity. */
    double high();
}
