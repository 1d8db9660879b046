package io.tributary.flink.internal.topology;

import io.tributary.core.Merge;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.Settings;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * A graph's steps in a job.
 *
 * @param settings what its operator reads; streams may be asked for until the job is submitted
 * @param operator the operator, with the merges as its main output
 * @param rejects the edges that its steps leave out
 * @param <V> the type of ids
 */
public record Assembly<V>(
        Settings<V> settings, SingleOutputStreamOperator<Merge<V>> operator, DataStream<RejectedEdge<V>> rejects) {}
