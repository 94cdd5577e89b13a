package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rbf4j.learning.DataSet;

/** Reads the data sets that a command names. */
final class DataSets {
    private DataSets() {}

    static DataSet joined(List<Path> files) throws IOException {
        DataSet all = DataSet.read(files.get(0));
        for (Path file : files.subList(1, files.size())) {
            all = all.plus(DataSet.read(file));
        }
        return all;
    }
}
