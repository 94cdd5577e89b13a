package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;

/** Finds a network by the name that a flag gives. */
final class Networks {
    private Networks() {}

    /** A recipe's name means the shipped network, unless a file has that name. */
    static Network named(String name) throws IOException {
        boolean shipped = !Files.isRegularFile(Path.of(name))
                && Stream.of(Recipe.values())
                        .anyMatch(recipe -> recipe.toString().equalsIgnoreCase(name));
        return shipped ? Network.shipped(Recipe.named(name)) : Network.load(Path.of(name));
    }

    static DataSet joined(List<Path> files) throws IOException {
        DataSet all = DataSet.read(files.get(0));
        for (Path file : files.subList(1, files.size())) {
            all = all.plus(DataSet.read(file));
        }
        return all;
    }
}
