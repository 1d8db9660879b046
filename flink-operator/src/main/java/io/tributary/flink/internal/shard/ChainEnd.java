package io.tributary.flink.internal.shard;

import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Shard;
import io.tributary.core.Stats;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.replica.JunkWatch;
import io.tributary.flink.internal.replica.OperatorResults;
import io.tributary.flink.internal.replica.Results;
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
public final class ChainEnd<V> extends AbstractStreamOperator<Merge<V>>
        implements OneInputStreamOperator<byte[], Merge<V>>, Shard.Listener<V> {
    private static final long serialVersionUID = 1L;

    private final Settings<V> settings;

    private transient Results<V> results;
    private transient JunkWatch<V> junkWatch;
    private transient Consumer<byte[]> receiver;
    private transient volatile Stats counts;

    public ChainEnd(Settings<V> settings) {
        this.settings = settings;
    }

    @Override
    public void open() throws Exception {
        super.open();
        results = new OperatorResults<>(output);
        junkWatch = new JunkWatch<>(settings);
        receiver = Shard.receiver(settings.type, settings.types, this);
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
        merges.forEach(results::merge);
        if (settings.emitSamples) {
            results.sample(stats);
        }
    }

    @Override
    public void answered(
            byte[] note, List<Component<V>> components, IntFunction<Map<String, Long>> typeCounts, Stats stats) {
        counts = stats;
        if (note.length == 0) {
            junkWatch.notice(components);
            return;
        }
        try {
            Questions.<V>read(note)
                    .answer(components, settings.types.names().isEmpty() ? null : typeCounts, stats, results::answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void listed(Component<V> component) {
        results.component(component);
    }
}
