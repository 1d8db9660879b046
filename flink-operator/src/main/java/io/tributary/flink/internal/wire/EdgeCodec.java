package io.tributary.flink.internal.wire;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.Change;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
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

    private EdgeCodec() {}

    static void writeEdge(Edge<?> edge, DataOutput out) throws IOException {
        Fields.writeId(edge.src(), out);
        Fields.writeId(edge.dst(), out);
    }

    static Edge<Object> readEdge(DataInput in) throws IOException {
        return new Edge<>(Fields.readId(in), Fields.readId(in));
    }

    static void writeChange(Change<?> change, DataOutput out) throws IOException {
        out.writeByte(OPS_BY_TAG.indexOf(change.op()));
        Fields.writeIds(change.vertices(), out);
        StringValue.writeString(change.key(), out);
    }

    static Change<Object> readChange(DataInput in) throws IOException {
        return ApiAccess.newChange(OPS_BY_TAG.get(in.readByte()), Fields.readIds(in), StringValue.readString(in));
    }

    static void writeRejected(RejectedEdge<?> rejected, DataOutput out) throws IOException {
        writeEdge(rejected.edge(), out);
        StringValue.writeString(rejected.reason(), out);
    }

    static RejectedEdge<Object> readRejected(DataInput in) throws IOException {
        return new RejectedEdge<>(readEdge(in), StringValue.readString(in));
    }

    static void writeEdgeBlock(EdgeBlock<?> block, DataOutput out) throws IOException {
        Fields.writeBytes(ApiAccess.bytes(block), out);
        Values.writeProgress(block.progress(), out);
    }

    static EdgeBlock<Object> readEdgeBlock(DataInput in) throws IOException {
        return ApiAccess.newEdgeBlock(Fields.readBytes(in), Values.readProgress(in));
    }
}
