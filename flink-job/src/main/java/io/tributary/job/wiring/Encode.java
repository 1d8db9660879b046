package io.tributary.job.wiring;

import io.tributary.formats.output.Line;
import java.io.Serializable;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.SerializableSupplier;

/** Turns a stream's values into lines, with a writer for each subtask. */
final class Encode<W, T> extends RichMapFunction<T, Line> {
    private static final long serialVersionUID = 1L;

    private final SerializableSupplier<W> writers;
    private final Format<W, T> format;
    private transient W writer;

    /** One method of a writer. */
    interface Format<W, T> extends Serializable {
        Line line(W writer, T value);
    }

    private Encode(SerializableSupplier<W> writers, Format<W, T> format) {
        this.writers = writers;
        this.format = format;
    }

    static <W, T> DataStream<Line> lines(
            DataStream<T> values, String role, SerializableSupplier<W> writers, Format<W, T> format) {
        return values.map(new Encode<>(writers, format), Types.POJO(Line.class))
                .name("encode " + role)
                .uid("tributary/" + role + "/encode");
    }

    @Override
    public void open(OpenContext context) {
        writer = writers.get();
    }

    @Override
    public Line map(T value) {
        return format.line(writer, value);
    }
}
