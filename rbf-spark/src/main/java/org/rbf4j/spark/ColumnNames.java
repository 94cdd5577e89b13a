package org.rbf4j.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Checks the columns that the parameters name against a schema, which takes no Spark job. */
final class ColumnNames {
    private ColumnNames() {}

    static void setDefaults(RbfParams params) {
        params.setDefault(params.labelCol(), "label");
        params.setDefault(params.predictionCol(), "prediction");
        params.setDefault(params.deviationCol(), "");
        params.setDefault(params.tileSites(), 250_000);
    }

    static List<String> coordinates(RbfParams params) {
        List<String> names = params.isDefined(params.coordinateCols())
                ? List.of(params.getOrDefault(params.coordinateCols()))
                : List.of();
        checkArgument(
                names.size() >= 2 && names.size() <= 3 && Set.copyOf(names).size() == names.size(),
                "Name two or three different columns of coordinates, not %s.",
                names);
        return names;
    }

    static StructField require(StructType schema, String name) {
        List<StructField> found = Stream.of(schema.fields())
                .filter(field -> field.name().equals(name))
                .toList();
        checkArgument(
                found.size() == 1,
                "There is %s column '%s'. The columns are %s.",
                found.isEmpty() ? "no" : "more than one",
                name,
                String.join(", ", schema.fieldNames()));
        return found.get(0);
    }

    static void requireNumeric(StructType schema, String name) {
        DataType type = require(schema, name).dataType();
        checkArgument(
                type instanceof NumericType,
                "The column '%s' holds %s, not numbers. Cast it, or name another.",
                name,
                type.simpleString());
    }

    /** Returns the names of the columns that the model adds. */
    static List<String> results(RbfParams params) {
        String prediction = params.getOrDefault(params.predictionCol());
        String deviation = params.getOrDefault(params.deviationCol());
        return deviation.isEmpty() ? List.of(prediction) : List.of(prediction, deviation);
    }

    static StructType withResults(RbfParams params, StructType schema) {
        coordinates(params).forEach(name -> requireNumeric(schema, name));
        StructType result = schema;
        for (String name : results(params)) {
            checkArgument(
                    Stream.of(result.fieldNames()).noneMatch(name::equalsIgnoreCase),
                    "There is a column '%s' already. Choose another name for the result.",
                    name);
            result = result.add(name, DataTypes.DoubleType);
        }
        return result;
    }

    /** Returns a column whose name may hold dots and quotes. */
    static Column named(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }
}
