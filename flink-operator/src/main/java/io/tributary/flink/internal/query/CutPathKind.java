package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The bytes of what a {@link PathKind} answers where the chain is too long. Its queries are of that kind. */
final class CutPathKind extends PathKind {
    private static final int TAG = 7;

    CutPathKind() {
        super(TAG, Answer.CutPath.class);
    }

    @Override
    public void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        Answer.CutPath<?> path = (Answer.CutPath<?>) answer;
        Fields.writeIds(path.vertices(), out);
        out.writeInt(path.length());
    }

    @Override
    public Answer<Object> readAnswer(Query<Object> query, boolean complete, DataInput in) throws IOException {
        return new Answer.CutPath<>(query, complete, Fields.readIds(in), in.readInt());
    }
}
