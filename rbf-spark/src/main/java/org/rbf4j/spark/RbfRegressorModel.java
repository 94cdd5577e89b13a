package org.rbf4j.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.spark.internal.Surface;

/**
 * A survey in tiles. It holds the sites, on the executors or in its saved folder, and each transform fits the tiles
 * that its queries need. Every row comes back, in another order. One that lacks a coordinate gets null.
 */
@SuppressWarnings("serial") // The tiles are a Dataset, so the model stays on the driver.
public final class RbfRegressorModel extends Model<RbfRegressorModel> implements RbfParams, MLWritable {
    private static final long serialVersionUID = 1;

    private final String uid;
    final Surface surface;

    RbfRegressorModel(String uid, Surface surface) {
        this.uid = uid;
        this.surface = surface;
        ColumnNames.setDefaults(this);
    }

    /** Returns the reader of saved models. */
    public static MLReader<RbfRegressorModel> read() {
        return new MLReader<>() {
            @Override
            public RbfRegressorModel load(String path) {
                DefaultParamsReader.Metadata metadata =
                        DefaultParamsReader.loadMetadata(path, sparkSession(), RbfRegressorModel.class.getName());
                RbfRegressorModel model = new RbfRegressorModel(metadata.uid(), Surface.load(sparkSession(), path));
                metadata.getAndSetParams(model, scala.Option.empty());
                return model;
            }
        };
    }

    /** Reads a saved model. Its folder must stay while the model is in use. */
    public static RbfRegressorModel load(String path) {
        return read().load(path);
    }

    @Override
    public MLWriter write() {
        return new MLWriter() {
            @Override
            public void save(String path) throws IOException {
                // Spark clears the folder before it writes.
                Path folder = new Path(path);
                checkArgument(
                        !surface.isReadFrom(folder.getFileSystem(sc().hadoopConfiguration())
                                .makeQualified(folder)
                                .toUri()),
                        "This model reads its tiles from %s, so it cannot be saved there. Name another folder.",
                        path);
                super.save(path);
            }

            @Override
            public void saveImpl(String path) {
                surface.save(path);
                DefaultParamsWriter.saveMetadata(RbfRegressorModel.this, path, sparkSession());
            }
        };
    }

    /** Sets {@link #deviationCol}. */
    public RbfRegressorModel setDeviationCol(String name) {
        return (RbfRegressorModel) set(deviationCol(), name);
    }

    /** Returns the method that every tile uses. */
    public Rbf method() {
        return surface.plan().method();
    }

    /** Returns the number of rows that lacked a finite coordinate or value. */
    public long skippedRows() {
        return surface.plan().skipped();
    }

    /** Returns lines of text on the rows, the tiles and the method, and any warnings from tuning. */
    public List<String> report() {
        return surface.plan().report();
    }

    /**
     * Returns the lines of the {@link #report} as values. The counts in the tuner's notices are those of the sample.
     * Release 1.1.0 saved only the text, so each line of such a model is a note of the kind {@code stored}.
     */
    public List<Notice> notices() {
        return surface.plan().notices();
    }

    @Override
    public Dataset<Row> transform(Dataset<?> queries) {
        transformSchema(queries.schema());
        return surface.at(queries.toDF(), ColumnNames.coordinates(this), ColumnNames.results(this));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return ColumnNames.withResults(this, schema);
    }

    @Override
    public RbfRegressorModel copy(ParamMap extra) {
        return copyValues(new RbfRegressorModel(uid, surface), extra).setParent(parent());
    }

    @Override
    public String uid() {
        return uid;
    }
}
