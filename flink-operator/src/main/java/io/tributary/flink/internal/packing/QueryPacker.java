package io.tributary.flink.internal.packing;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.Query;
import io.tributary.flink.internal.wire.QueryBlock;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Packs queries into blocks. Under event time, a query that names no time gets its record's timestamp. */
public final class QueryPacker<V> extends Packer<Query<V>, QueryBlock<V>> {
    private static final long serialVersionUID = 1L;

    private final boolean timed;
    private transient List<Query<V>> queries;
    private transient int ticket;

    public QueryPacker(boolean timed) {
        super(QueryBlock.CAPACITY);
        this.timed = timed;
    }

    @Override
    public void open() throws Exception {
        super.open();
        queries = new ArrayList<>();
        ticket = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() << 20;
    }

    @Override
    boolean add(StreamRecord<Query<V>> element) {
        Query<V> query = element.getValue();
        boolean hasTime = element.hasTimestamp() && element.getTimestamp() != EdgeBatch.NO_TIME;
        boolean needsTime = timed && query.at().isEmpty() && query.op().takesTime();
        return queries.add(needsTime && hasTime ? query.withAt(element.getTimestamp()) : query);
    }

    @Override
    QueryBlock<V> take() {
        QueryBlock<V> block = new QueryBlock<>(ticket++, queries);
        queries = new ArrayList<>();
        return block;
    }
}
