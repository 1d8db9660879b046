package io.tributary.flink.internal.sql;

import io.tributary.core.IdType;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;

/**
 * A type of ids, as SQL knows it.
 *
 * @param type the engine's type
 * @param dataType the type of a column
 * @param javaType the type of a field of a row
 * @param parse reads one from an option
 * @param <V> the type of ids
 */
public record SqlIds<V>(IdType<V> type, DataType dataType, TypeInformation<V> javaType, Function<String, V> parse) {
    static final SqlIds<String> STRING = new SqlIds<>(IdType.TEXT, DataTypes.STRING(), Types.STRING, text -> text);
    static final SqlIds<Long> BIGINT = new SqlIds<>(IdType.INT64, DataTypes.BIGINT(), Types.LONG, Long::valueOf);

    /** Whether every value of a column is an id of this type, and different values are different ids. */
    boolean takes(LogicalType column) {
        return column.is(LogicalTypeFamily.INTEGER_NUMERIC)
                || (type.equals(IdType.TEXT) && column.is(LogicalTypeFamily.CHARACTER_STRING));
    }
}
