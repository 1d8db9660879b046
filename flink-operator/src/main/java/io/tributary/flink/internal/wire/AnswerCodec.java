package io.tributary.flink.internal.wire;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.query.QueryKind;
import io.tributary.flink.internal.query.QueryKinds;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.types.StringValue;

/**
 * Version 1 of the bytes of an answer: its query, whether it is complete, a tag, and then either the reason for a
 * refusal or what its {@link QueryKind} writes.
 */
final class AnswerCodec {
    private AnswerCodec() {}

    static void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        QueryCodec.writeQuery(answer.query(), out);
        out.writeBoolean(answer.complete());
        if (answer instanceof Answer.Refused<?> refused) {
            out.writeByte(QueryKinds.REFUSED_TAG);
            StringValue.writeString(refused.reason(), out);
        } else {
            QueryKind kind = QueryKinds.of(answer);
            out.writeByte(kind.tag());
            kind.writeAnswer(answer, out);
        }
    }

    static Answer<Object> readAnswer(DataInput in) throws IOException {
        Query<Object> query = QueryCodec.readQuery(in);
        boolean complete = in.readBoolean();
        int tag = in.readByte();
        return tag == QueryKinds.REFUSED_TAG
                ? new Answer.Refused<>(query, StringValue.readString(in))
                : QueryKinds.withTag(tag).readAnswer(query, complete, in);
    }
}
