package io.tributary.flink.internal.packing;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.wire.Outputs;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/** Takes the edges that touch a blocked id out of each block, and sends them aside. */
@SuppressWarnings("deprecation") // it is deprecated for users only
public final class EdgeGuard<V> extends ProcessFunction<EdgeBlock<V>, EdgeBlock<V>> {
    private static final long serialVersionUID = 1L;

    private final IdType<V> type;
    private final IdentityTypes types;
    private final Blocklist<V> blocklist;
    private transient EdgeBatch<V> batch;
    private transient Counter blocked;

    public EdgeGuard(GraphSpec<V> spec, Blocklist<V> blocklist) {
        this.type = spec.type();
        this.types = spec.get(EngineOptions.TYPES);
        this.blocklist = blocklist;
    }

    @Override
    public void open(OpenContext context) {
        batch = type.newBatch();
        blocked = Metrics.group(getRuntimeContext().getMetricGroup()).counter("blockedEdges");
    }

    @Override
    public void processElement(EdgeBlock<V> block, Context context, Collector<EdgeBlock<V>> out) {
        batch.clear();
        block.addTo(batch);
        EdgeBatch<V> folded = batch.folded(types);
        EdgeBatch<V> passed = blocklist.filter(folded);
        if (passed == folded) {
            out.collect(block);
            return;
        }
        for (int entry = 0; entry < folded.size(); entry++) {
            V id = blocklist.blockedEnd(folded, entry);
            if (id != null) {
                blocked.inc();
                Edge<V> edge = new Edge<>(folded.src(entry), folded.dst(entry));
                context.output(Outputs.rejects(), new RejectedEdge<>(edge, "the id " + id + " is blocked"));
            }
        }
        out.collect(EdgeBlock.of(passed, block.progress()));
    }
}
