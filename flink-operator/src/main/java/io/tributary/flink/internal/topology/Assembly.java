package io.tributary.flink.internal.topology;

import io.tributary.core.Merge;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.replica.GraphOperator;
import io.tributary.flink.internal.wire.Outputs;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * A graph's steps in a job.
 *
 * @param graph the operator that takes the edges
 * @param results the step that gives the results, with the merges as its main output
 * @param rejects the edges that its steps leave out
 * @param <V> the type of ids
 */
public record Assembly<V>(
        GraphOperator<V, ?> graph, SingleOutputStreamOperator<Merge<V>> results, DataStream<RejectedEdge<V>> rejects) {
    /** One of the {@link Outputs}, which may be asked for until the job is submitted. */
    @SuppressWarnings("unchecked") // the tag tells the type
    public <T> DataStream<T> stream(OutputTag<T> stream) {
        graph.turnOn(stream);
        if (stream.equals(Outputs.merges())) {
            return (DataStream<T>) results;
        }
        return stream.equals(Outputs.rejects()) ? (DataStream<T>) rejects : results.getSideOutput(stream);
    }
}
