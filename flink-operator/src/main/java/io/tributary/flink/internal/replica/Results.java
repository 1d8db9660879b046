package io.tributary.flink.internal.replica;

import io.tributary.core.Merge;
import io.tributary.flink.internal.wire.Outputs;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Where a replica's results go, whatever runs it. */
public interface Results {
    /** What takes the values of one of the {@link Outputs}. */
    <T> Consumer<T> to(OutputTag<T> stream);

    /** The results of an operator. Merges go to its main output, and each other stream to its side output. */
    static <V> Results of(Output<StreamRecord<Merge<V>>> output) {
        return new Results() {
            @Override
            @SuppressWarnings("unchecked") // the tag tells the type
            public <T> Consumer<T> to(OutputTag<T> stream) {
                return stream.equals(Outputs.merges())
                        ? merge -> output.collect(new StreamRecord<>((Merge<V>) merge))
                        : value -> output.collect(stream, new StreamRecord<>(value));
            }
        };
    }
}
