package io.tributary.flink.internal.wire;

import io.tributary.flink.Answer;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import io.tributary.flink.internal.codec.Values;
import io.tributary.flink.internal.query.AnswerBytes;
import io.tributary.flink.internal.query.QueryKind;
import io.tributary.flink.internal.query.QueryKinds;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** Version 1 of the bytes of queries, alone, in blocks and in their answers. All kinds have the same fields, but for a limit. */
final class QueryCodec {
    private static final int NO_PROGRESS = 0;
    private static final int SAME_PROGRESS = 1;
    private static final int NEW_PROGRESS = 2;

    private QueryCodec() {}

    static void writeQuery(Query<?> query, DataOutput out) throws IOException {
        writeQuery(query, null, out);
    }

    static Query<Object> readQuery(DataInput in) throws IOException {
        return readQuery(Progress.NONE, in);
    }

    static void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        AnswerBytes<?> bytes = QueryKinds.bytesOf(answer);
        writeQuery(answer.query(), out);
        out.writeBoolean(answer.complete());
        out.writeByte(bytes.tag());
        bytes.write(answer, out);
    }

    static Answer<Object> readAnswer(DataInput in) throws IOException {
        Query<Object> query = readQuery(in);
        boolean complete = in.readBoolean();
        return QueryKinds.answerWithTag(in.readByte()).reader().read(query, complete, in);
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
        QueryKind kind = QueryKinds.of(query);
        out.writeByte(kind.tag());
        Fields.writeIds(query.vertices(), out);
        if (kind.hasLimit()) {
            out.writeInt(query.limit());
        }
        StringValue.writeString(query.id(), out);
        Fields.writeTime(query.at(), out);
        if (query.after().isEmpty()) {
            out.writeByte(NO_PROGRESS);
        } else if (query.after().get().equals(previous)) {
            out.writeByte(SAME_PROGRESS);
        } else {
            out.writeByte(NEW_PROGRESS);
            Values.writeProgress(query.after().get(), out);
        }
    }

    private static Query<Object> readQuery(Progress previous, DataInput in) throws IOException {
        QueryKind kind = QueryKinds.withTag(in.readByte());
        return new Query<>(
                kind.op(),
                Fields.readIds(in),
                kind.hasLimit() ? in.readInt() : 0,
                StringValue.readString(in),
                Fields.readTime(in),
                switch (in.readByte()) {
                    case NO_PROGRESS -> Optional.empty();
                    case SAME_PROGRESS -> Optional.of(previous);
                    default -> Optional.of(Values.readProgress(in));
                });
    }
}
