package io.tributary.flink.internal.wire;

import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.codec.Fields;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.types.StringValue;

/** Version 1 of the bytes of edges: alone, rejected and in blocks. */
final class EdgeCodec {
    private EdgeCodec() {}

    static void writeEdge(Edge<?> edge, DataOutput out) throws IOException {
        Fields.writeId(edge.src(), out);
        Fields.writeId(edge.dst(), out);
    }

    static Edge<Object> readEdge(DataInput in) throws IOException {
        return new Edge<>(Fields.readId(in), Fields.readId(in));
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
