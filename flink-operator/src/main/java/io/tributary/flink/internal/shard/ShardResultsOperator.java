package io.tributary.flink.internal.shard;

import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Shard;
import io.tributary.core.Stats;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.replica.JunkWatch;
import io.tributary.flink.internal.replica.Results;
import io.tributary.flink.internal.wire.Outputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Makes results of what leaves the last shard, and sends them as a replica would. It has no state, and only subtask 0 works. */
public final class ShardResultsOperator<V> extends AbstractStreamOperator<Merge<V>>
        implements OneInputStreamOperator<byte[], Merge<V>>, Shard.Listener<V> {
    private static final long serialVersionUID = 1L;

    private final GraphSpec<V> spec;

    private transient Consumer<Component<V>> listing;
    private transient Results results;
    private transient JunkWatch<V> junkWatch;
    private transient Consumer<byte[]> receiver;
    private transient volatile Stats counts;

    public ShardResultsOperator(GraphSpec<V> spec) {
        this.spec = spec;
    }

    @Override
    public void open() throws Exception {
        super.open();
        results = Results.of(output);
        listing = results.to(Outputs.components());
        junkWatch = new JunkWatch<>(spec);
        receiver = Shard.receiver(spec.type(), spec.get(EngineOptions.TYPES), this);
        counts = new Stats(0, 0, 0, 0);
        if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
            Metrics.counts(Metrics.group(getMetricGroup()), () -> counts);
        }
    }

    @Override
    public void processElement(StreamRecord<byte[]> element) {
        receiver.accept(element.getValue());
    }

    @Override
    public void applied(List<Merge<V>> merges, Stats stats) {
        counts = stats;
        merges.forEach(results.to(Outputs.merges()));
        results.to(Outputs.samples()).accept(stats);
    }

    @Override
    public void answered(
            byte[] note, List<Component<V>> components, IntFunction<Map<String, Long>> typeCounts, Stats stats) {
        counts = stats;
        if (note.length == 0) { // the first shard's periodic look-up, which has no queries
            junkWatch.notice(components);
            return;
        }
        try {
            ShardQueries.<V>read(note)
                    .answer(
                            components,
                            spec.get(EngineOptions.TYPES).names().isEmpty() ? null : typeCounts,
                            stats,
                            results.to(Outputs.answers()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void listed(Component<V> component) {
        listing.accept(component);
    }
}
