package io.tributary.flink.internal.shard;

import io.tributary.core.Connectivity;
import io.tributary.core.GraphTooLargeException;
import io.tributary.core.Shard;
import io.tributary.core.Snapshot;
import io.tributary.core.SnapshotException;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.replica.EngineFailures;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wraps the shard of one operator: gives it its share of the heap, reports its metrics, and explains its failures. */
final class ManagedShard<V> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ManagedShard.class);
    private static final double WARNING_FILL = 0.8;
    private static final long FLINKS_HEAP = 256 << 20;

    /** The shards of this job that share this JVM's heap, as all do in a local run. */
    private static final Set<ManagedShard<?>> NEIGHBOURS = ConcurrentHashMap.newKeySet();

    private final GraphSpec<V> spec;
    private final int number;
    private final Shard<V> shard;
    private boolean warned;
    private volatile boolean sealed;
    private volatile double chainFill;
    private volatile int vertices;
    private volatile long bytesHeld;

    /** The shard with that number, from 1. It is restored from the pages, if there are any. */
    ManagedShard(GraphSpec<V> spec, int number, @Nullable List<byte[]> pages, MetricGroup operator) {
        this.spec = spec;
        this.number = number;
        boolean last = number == spec.get(EngineOptions.SHARDS);
        Shard.Room room = spec.has(OperatorOptions.SHARD_SIZE)
                ? new Shard.Room(spec.get(OperatorOptions.SHARD_SIZE), () -> Long.MAX_VALUE, last)
                : new Shard.Room(Integer.MAX_VALUE, ManagedShard::heapShare, last);
        try {
            Connectivity.Builder<V> engine = Connectivity.builder(spec);
            shard = pages == null ? engine.buildShard(room) : engine.restoreShard(room, Snapshot.of(pages));
        } catch (SnapshotException e) {
            throw new SuppressRestartsException(e);
        } catch (GraphTooLargeException e) {
            throw EngineFailures.tooLarge(e, spec);
        }
        NEIGHBOURS.add(this);
        MetricGroup group = Metrics.group(operator);
        group.gauge("chainFill", () -> chainFill);
        group.gauge("shardVertices", () -> vertices);
        group.gauge("bytesHeld", () -> bytesHeld);
        measure();
    }

    /** A sealed shard needs half as much again as it holds, for its restore. The others share what is left. */
    private static long heapShare() {
        long heap = Runtime.getRuntime().maxMemory();
        long left = heap - Math.min(FLINKS_HEAP, heap / 4);
        int unsealed = 0;
        for (ManagedShard<?> neighbour : NEIGHBOURS) {
            left -= neighbour.sealed ? neighbour.bytesHeld * 3 / 2 : 0;
            unsealed += neighbour.sealed ? 0 : 1;
        }
        return left / Math.max(1, unsealed);
    }

    /** Makes a call that may change the shard. */
    void use(Consumer<Shard<V>> call) {
        try {
            call.accept(shard);
        } catch (GraphTooLargeException e) {
            throw EngineFailures.tooLarge(e, spec);
        }
        if (!sealed && shard.isSealed()) {
            LOG.info(
                    "Shard {} of {} is sealed at {} vertices.",
                    number,
                    spec.get(EngineOptions.SHARDS),
                    shard.vertices());
        }
        measure();
    }

    boolean isEmpty() {
        return shard.vertices() == 0;
    }

    Snapshot snapshot() {
        return EngineFailures.explain(spec, shard::snapshot);
    }

    /** Updates the metrics. Shards fill in order, so the one that is still growing knows the whole chain's fill, and warns. */
    private void measure() {
        sealed = shard.isSealed();
        vertices = shard.vertices();
        bytesHeld = shard.bytesHeld();
        double own = sealed ? 1 : Math.min(1, (double) shard.vertices() / shard.capacity());
        chainFill = isEmpty() ? 0 : (number - 1 + own) / spec.get(EngineOptions.SHARDS);
        if (chainFill >= WARNING_FILL && !sealed && !warned) {
            warned = true;
            LOG.warn(
                    "The chain of {} shards is {}% full, and the job fails once it is full. Raise --shards at a resume before then.",
                    spec.get(EngineOptions.SHARDS), (int) (100 * chainFill));
        }
    }

    @Override
    public void close() {
        NEIGHBOURS.remove(this);
        shard.close();
    }
}
