package io.tributary.kafka.internal.wiring;

import io.tributary.kafka.internal.source.Parsed;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Sends a source's items on, and its rejects and errors aside. */
final class Unpack<T, R> extends ProcessFunction<Parsed<T, R>, T> {
    private static final long serialVersionUID = 1L;

    private final OutputTag<R> rejects;
    private final OutputTag<R> errors;

    Unpack(OutputTag<R> rejects, OutputTag<R> errors) {
        this.rejects = rejects;
        this.errors = errors;
    }

    @Override
    public void processElement(
            Parsed<T, R> parsed, ProcessFunction<Parsed<T, R>, T>.Context context, Collector<T> out) {
        parsed.items().forEach(out::collect);
        parsed.rejects().forEach(reject -> context.output(rejects, reject));
        parsed.errors().forEach(error -> context.output(errors, error));
    }
}
