package org.rbf4j.spark;

import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.spark.internal.Surface;

/**
 * Tunes one method for a whole survey, from a bounded sample, and cuts the survey into tiles. The result does not
 * depend on how the rows are partitioned or ordered. Rows that lack a coordinate or the value are skipped, and counted.
 */
public final class RbfRegressor extends Estimator<RbfRegressorModel> implements RbfParams, DefaultParamsWritable {
    private static final long serialVersionUID = 1;

    private final String uid;

    /** Makes an estimator with a new identifier. */
    public RbfRegressor() {
        this(Identifiable.randomUID("rbf"));
    }

    /** Spark's readers call this. */
    public RbfRegressor(String uid) {
        this.uid = uid;
        ColumnNames.setDefaults(this);
    }

    /** Returns the reader of saved estimators. */
    public static MLReader<RbfRegressor> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #coordinateCols}. */
    public RbfRegressor setCoordinateCols(String... names) {
        return (RbfRegressor) set(coordinateCols(), names.clone());
    }

    /** Sets {@link #labelCol}. */
    public RbfRegressor setLabelCol(String name) {
        return (RbfRegressor) set(labelCol(), name);
    }

    /** Sets {@link #predictionCol}. */
    public RbfRegressor setPredictionCol(String name) {
        return (RbfRegressor) set(predictionCol(), name);
    }

    /** Sets {@link #deviationCol}. */
    public RbfRegressor setDeviationCol(String name) {
        return (RbfRegressor) set(deviationCol(), name);
    }

    /** Sets {@link #tileSites}, from 100 to 20 million. */
    public RbfRegressor setTileSites(int sites) {
        return (RbfRegressor) set(tileSites(), Surface.checkedTileSites(sites));
    }

    @Override
    public RbfRegressorModel fit(Dataset<?> data) {
        transformSchema(data.schema());
        Column[] columns = Stream.concat(ColumnNames.coordinates(this).stream(), Stream.of(getOrDefault(labelCol())))
                .map(name -> ColumnNames.named(name).cast(DataTypes.DoubleType))
                .toArray(Column[]::new);
        Surface surface =
                Surface.fit(data.select(columns), Surface.checkedTileSites((Integer) getOrDefault(tileSites())));
        return copyValues(new RbfRegressorModel(uid, surface), ParamMap.empty()).setParent(this);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        ColumnNames.requireNumeric(schema, getOrDefault(labelCol()));
        return ColumnNames.withResults(this, schema);
    }

    @Override
    public RbfRegressor copy(ParamMap extra) {
        return defaultCopy(extra);
    }

    @Override
    public String uid() {
        return uid;
    }
}
