package io.tributary.job.plan;

import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableSupplier;

/**
 * How the values of one of a graph's streams become lines.
 *
 * @param stream the stream, whose name is also in the uid of the step that encodes it
 * @param encoders makes an encoder for one thread
 * @param <T> the type of the values
 */
public record LineEncoding<T>(OutputTag<T> stream, SerializableSupplier<Function<T, Line>> encoders) {
    /** One method of {@link JsonLines}. */
    interface Json<T> extends BiFunction<JsonLines, T, Line>, Serializable {}

    static <T> LineEncoding<T> json(OutputTag<T> stream, TimeFormat times, Json<T> method) {
        return new LineEncoding<>(stream, () -> {
            JsonLines json = new JsonLines(times);
            return value -> method.apply(json, value);
        });
    }
}
