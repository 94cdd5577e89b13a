package org.rbf4j.experiments.coordinates;

/** Where the sites lie. */
public enum Geometry {
    SPHERE,
    FLAT
}
