package io.tributary.flink.internal.wire;

import io.tributary.core.EdgeBatch;
import io.tributary.core.identity.Limit;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Change;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Event;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.codec.Fields;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.apache.flink.types.StringValue;

/** Version 1 of the bytes of edges: alone, as changes, rejected and in blocks. */
final class EdgeCodec {
    private static final List<EdgeBatch.Op> OPS_BY_TAG = List.of(
            EdgeBatch.Op.INSERT, EdgeBatch.Op.DELETE, EdgeBatch.Op.ERASE, EdgeBatch.Op.BLOCK, EdgeBatch.Op.UNBLOCK);

    /** Is added to the tag of a change that is an event. */
    private static final int EVENT = 16;

    private EdgeCodec() {}

    static void writeEdge(Edge<?> edge, DataOutput out) throws IOException {
        Fields.writeId(edge.src(), out);
        Fields.writeId(edge.dst(), out);
    }

    static Edge<Object> readEdge(DataInput in) throws IOException {
        return new Edge<>(Fields.readId(in), Fields.readId(in));
    }

    static void writeChange(Change<?> change, DataOutput out) throws IOException {
        out.writeByte(OPS_BY_TAG.indexOf(change.op()) + (change.isEvent() ? EVENT : 0));
        Fields.writeIds(change.vertices(), out);
        StringValue.writeString(change.key(), out);
    }

    static Change<Object> readChange(DataInput in) throws IOException {
        int tag = in.readByte();
        return new Change<>(OPS_BY_TAG.get(tag % EVENT), Fields.readIds(in), tag >= EVENT, StringValue.readString(in));
    }

    static void writeEvent(Event<?> event, DataOutput out) throws IOException {
        Fields.writeIds(event.ids(), out);
    }

    static Event<Object> readEvent(DataInput in) throws IOException {
        return new Event<>(Fields.readIds(in));
    }

    static void writeRefusal(Refusal<?> refusal, DataOutput out) throws IOException {
        Fields.writeIds(List.of(refusal.src(), refusal.dst(), refusal.srcComponent(), refusal.dstComponent()), out);
        StringValue.writeString(refusal.limit().type(), out);
        out.writeInt(refusal.limit().most());
    }

    static Refusal<Object> readRefusal(DataInput in) throws IOException {
        List<Object> ids = Fields.readIds(in);
        return new Refusal<>(
                ids.get(0), ids.get(1), new Limit(StringValue.readString(in), in.readInt()), ids.get(2), ids.get(3));
    }

    static void writeRejected(RejectedEdge<?> rejected, DataOutput out) throws IOException {
        writeEdge(rejected.edge(), out);
        StringValue.writeString(rejected.reason(), out);
    }

    static RejectedEdge<Object> readRejected(DataInput in) throws IOException {
        return new RejectedEdge<>(readEdge(in), StringValue.readString(in));
    }

    static void writeEdgeBlock(EdgeBlock<?> block, DataOutput out) throws IOException {
        Fields.writeBytes(block.bytes(), out);
        Values.writeProgress(block.progress(), out);
    }

    static EdgeBlock<Object> readEdgeBlock(DataInput in) throws IOException {
        return new EdgeBlock<>(Fields.readBytes(in), Values.readProgress(in));
    }
}
