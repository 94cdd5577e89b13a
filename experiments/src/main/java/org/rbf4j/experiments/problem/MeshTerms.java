package org.rbf4j.experiments.problem;

import java.util.List;

/** The conditions and coefficients on a mesh as the user wrote them, each as PART=F or, for a coefficient, as F. */
public record MeshTerms(
        List<String> dirichlet,
        List<String> neumann,
        List<String> convection,
        List<String> radiation,
        List<String> contact,
        List<String> conductivity,
        List<String> source,
        boolean axisymmetric,
        boolean celsius) {}
