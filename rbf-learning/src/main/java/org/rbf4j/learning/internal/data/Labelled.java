package org.rbf4j.learning.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;

/** A stencil with the epsilon that it should get. */
public record Labelled(Points nodes, double epsilon) {



}
