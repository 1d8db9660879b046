package io.tributary.job.source;

import io.tributary.formats.output.Line;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Sends a source's items on, and its rejects and errors aside.
 *
 * @param <T> the type of items
 */
public final class Unpack<T> extends ProcessFunction<Parsed<T>, T> {
    /** The lines for {@code --rejects}. */
    public static final OutputTag<Line> REJECTS = new OutputTag<>("rejects", Types.POJO(Line.class));

    /** The answers to queries that could not be read. */
    public static final OutputTag<Line> ERRORS = new OutputTag<>("errors", Types.POJO(Line.class));

    private static final long serialVersionUID = 1L;

    @Override
    public void processElement(Parsed<T> parsed, Context context, Collector<T> out) {
        parsed.items().forEach(out::collect);
        parsed.rejects().forEach(line -> context.output(REJECTS, line));
        parsed.errors().forEach(line -> context.output(ERRORS, line));
    }
}
