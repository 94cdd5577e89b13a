package org.rbf4j.spark;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** The parameters that the estimator and its model share. Only the framework implements this interface. */
public interface RbfParams extends Params {
    /** The two or three numeric columns that place a row. */
    default StringArrayParam coordinateCols() {
        return new StringArrayParam(this, "coordinateCols", "the two or three columns of coordinates");
    }

    /** The numeric column to interpolate, by default {@code label}. */
    default Param<String> labelCol() {
        return new Param<>(this, "labelCol", "the column of values");
    }

    /** The column that the model adds, by default {@code prediction}. */
    default Param<String> predictionCol() {
        return new Param<>(this, "predictionCol", "the column of results");
    }

    /** If it is not empty, the model adds this column too, with the standard deviation of a new measurement. */
    default Param<String> deviationCol() {
        return new Param<>(this, "deviationCol", "the column of error bars, or empty for none");
    }

    /** The most sites in a tile, by default 250,000. A core needs about a kilobyte of heap for each. */
    default IntParam tileSites() {
        return new IntParam(this, "tileSites", "the most sites in a tile, without its halo");
    }
}
