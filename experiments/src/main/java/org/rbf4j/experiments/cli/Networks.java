package org.rbf4j.experiments.cli;

import org.rbf4j.learning.DataSet;
import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import org.rbf4j.learning.Network;
import java.nio.file.Path;
import org.rbf4j.learning.Recipe;
import java.util.stream.Stream;
/** Finds a network by the name that a flag gives. */
final class Networks {
    private Networks() {}

    /** A recipe's name means the shipped network, unless a file has that name. */
    static Network named(String name) throws IOException {
        boolean shipped = !Files.isRegularFile(Path.of(name)) && Stream.of(Recipe.values()).anyMatch(recipe -> recipe.toString().equalsIgnoreCase(name));
        return shipped ? Network.shipped(Recipe.named(name)) : Network.load(Path.of(name));
    }

    static DataSet joined(List<Path> files) throws IOException {
        DataSet all = DataSet.read(files.get(0));
        for (Path file : files.subList(1, files.size())) { all = all.plus(DataSet.read(file)); }
        return all;
    }
}
