package io.tributary.flink.internal.wire;

import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.flink.Answer;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Version 1 of the bytes of every type that crosses the network or lies in state. Numbers are big-endian, text is
 * Flink's {@link StringValue}, and an id starts with a flag that says whether it is text.
 */
final class Codecs {
    private static final List<Query.Op> OPS =
            List.of(Query.Op.CONNECTED, Query.Op.COMPONENT, Query.Op.STATS, Query.Op.PATH);
    private static final int NO_PROGRESS = 0;
    private static final int SAME_PROGRESS = 1;
    private static final int NEW_PROGRESS = 2;
    private static final int CONNECTED = 0;
    private static final int MEMBERSHIP = 1;
    private static final int COUNTS = 2;
    private static final int PATH = 3;
    private static final int REFUSED = 4;

    private Codecs() {}

    static void writeEdge(Edge<?> edge, DataOutput out) throws IOException {
        writeId(edge.src(), out);
        writeId(edge.dst(), out);
    }

    static Edge<Object> readEdge(DataInput in) throws IOException {
        return new Edge<>(readId(in), readId(in));
    }

    static void writeRejected(RejectedEdge<?> rejected, DataOutput out) throws IOException {
        writeEdge(rejected.edge(), out);
        StringValue.writeString(rejected.reason(), out);
    }

    static RejectedEdge<Object> readRejected(DataInput in) throws IOException {
        return new RejectedEdge<>(readEdge(in), StringValue.readString(in));
    }

    static void writeEdgeBlock(EdgeBlock<?> block, DataOutput out) throws IOException {
        writeBytes(ApiAccess.bytes(block), out);
        writeProgress(block.progress(), out);
    }

    static EdgeBlock<Object> readEdgeBlock(DataInput in) throws IOException {
        return ApiAccess.newEdgeBlock(readBytes(in), readProgress(in));
    }

    static void writePage(StatePage page, DataOutput out) throws IOException {
        writeBytes(page.bytes().get(), out);
    }

    static StatePage readPage(DataInput in) throws IOException {
        byte[] bytes = readBytes(in);
        return new StatePage(() -> bytes);
    }

    static void writeProgress(Progress progress, DataOutput out) throws IOException {
        out.writeInt(progress.positions().size());
        for (Map.Entry<String, Long> position : progress.positions().entrySet()) {
            StringValue.writeString(position.getKey(), out);
            out.writeLong(position.getValue());
        }
    }

    static Progress readProgress(DataInput in) throws IOException {
        Map<String, Long> positions = new HashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            positions.put(StringValue.readString(in), in.readLong());
        }
        return Progress.of(positions);
    }

    static void writeQuery(Query<?> query, DataOutput out) throws IOException {
        writeQuery(query, null, out);
    }

    static Query<Object> readQuery(DataInput in) throws IOException {
        return readQuery(Progress.NONE, in);
    }

    /** Queries in a row mostly wait for the same progress, which is then written once. */
    static void writeQueryBlock(QueryBlock<?> block, DataOutput out) throws IOException {
        out.writeInt(block.ticket());
        out.writeInt(block.queries().size());
        Progress previous = null;
        for (Query<?> query : block.queries()) {
            writeQuery(query, previous, out);
            previous = query.after().orElse(previous);
        }
    }

    static QueryBlock<Object> readQueryBlock(DataInput in) throws IOException {
        int ticket = in.readInt();
        List<Query<Object>> queries = new ArrayList<>();
        Progress previous = Progress.NONE;
        for (int count = in.readInt(); count > 0; count--) {
            Query<Object> query = readQuery(previous, in);
            previous = query.after().orElse(previous);
            queries.add(query);
        }
        return new QueryBlock<>(ticket, queries);
    }

    private static void writeQuery(Query<?> query, @Nullable Progress previous, DataOutput out) throws IOException {
        out.writeByte(OPS.indexOf(query.op()));
        writeIds(query.vertices(), out);
        StringValue.writeString(query.id(), out);
        writeTime(query.at(), out);
        if (query.after().isEmpty()) {
            out.writeByte(NO_PROGRESS);
        } else if (query.after().get().equals(previous)) {
            out.writeByte(SAME_PROGRESS);
        } else {
            out.writeByte(NEW_PROGRESS);
            writeProgress(query.after().get(), out);
        }
    }

    private static Query<Object> readQuery(Progress previous, DataInput in) throws IOException {
        return ApiAccess.newQuery(
                OPS.get(in.readByte()),
                readIds(in),
                StringValue.readString(in),
                readTime(in),
                switch (in.readByte()) {
                    case NO_PROGRESS -> Optional.empty();
                    case SAME_PROGRESS -> Optional.of(previous);
                    default -> Optional.of(readProgress(in));
                });
    }

    static void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        writeQuery(answer.query(), out);
        out.writeBoolean(answer.complete());
        if (answer instanceof Answer.Connected<?> connected) {
            out.writeByte(CONNECTED);
            out.writeBoolean(connected.connected());
            writeTime(connected.since(), out);
        } else if (answer instanceof Answer.Membership<?> membership) {
            out.writeByte(MEMBERSHIP);
            writeComponent(membership.component(), out);
        } else if (answer instanceof Answer.Counts<?> counts) {
            out.writeByte(COUNTS);
            writeStats(counts.stats(), out);
        } else if (answer instanceof Answer.Path<?> path) {
            out.writeByte(PATH);
            writeIds(path.vertices(), out);
        } else {
            out.writeByte(REFUSED);
            StringValue.writeString(((Answer.Refused<?>) answer).reason(), out);
        }
    }

    static Answer<Object> readAnswer(DataInput in) throws IOException {
        Query<Object> query = readQuery(in);
        boolean complete = in.readBoolean();
        return switch (in.readByte()) {
            case CONNECTED -> new Answer.Connected<>(query, complete, in.readBoolean(), readTime(in));
            case MEMBERSHIP -> new Answer.Membership<>(query, complete, readComponent(in));
            case COUNTS -> new Answer.Counts<>(query, complete, readStats(in));
            case PATH -> new Answer.Path<>(query, complete, readIds(in));
            default -> new Answer.Refused<>(query, StringValue.readString(in));
        };
    }

    static void writeMerge(Merge<?> merge, DataOutput out) throws IOException {
        writeId(merge.from(), out);
        writeId(merge.into(), out);
        out.writeLong(merge.fromSize());
        out.writeLong(merge.size());
    }

    static Merge<Object> readMerge(DataInput in) throws IOException {
        return new Merge<>(readId(in), readId(in), in.readLong(), in.readLong());
    }

    static void writeComponent(Component<?> component, DataOutput out) throws IOException {
        writeId(component.vertex(), out);
        writeId(component.id(), out);
        out.writeLong(component.size());
        out.writeBoolean(component.known());
    }

    static Component<Object> readComponent(DataInput in) throws IOException {
        return new Component<>(readId(in), readId(in), in.readLong(), in.readBoolean());
    }

    static void writeStats(Stats stats, DataOutput out) throws IOException {
        out.writeLong(stats.vertices());
        out.writeLong(stats.edges());
        out.writeLong(stats.components());
        out.writeLong(stats.largest());
    }

    static Stats readStats(DataInput in) throws IOException {
        return new Stats(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }

    private static void writeId(Object id, DataOutput out) throws IOException {
        out.writeBoolean(id instanceof String);
        if (id instanceof String text) {
            StringValue.writeString(text, out);
        } else {
            out.writeLong((Long) id);
        }
    }

    private static Object readId(DataInput in) throws IOException {
        return in.readBoolean() ? StringValue.readString(in) : Long.valueOf(in.readLong());
    }

    private static void writeIds(List<?> ids, DataOutput out) throws IOException {
        out.writeInt(ids.size());
        for (Object id : ids) {
            writeId(id, out);
        }
    }

    private static List<Object> readIds(DataInput in) throws IOException {
        Object[] ids = new Object[in.readInt()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = readId(in);
        }
        return List.of(ids);
    }

    private static void writeTime(OptionalLong time, DataOutput out) throws IOException {
        out.writeBoolean(time.isPresent());
        if (time.isPresent()) {
            out.writeLong(time.getAsLong());
        }
    }

    private static OptionalLong readTime(DataInput in) throws IOException {
        return in.readBoolean() ? OptionalLong.of(in.readLong()) : OptionalLong.empty();
    }

    private static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
