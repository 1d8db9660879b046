package io.tributary.flink.internal.query;

import io.tributary.core.Component;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.types.StringValue;

/** The bytes of what a {@link ComponentKind} answers where ids have types. Its queries are of that kind. */
final class IdentityKind extends ComponentKind {
    private static final int TAG = 6;

    IdentityKind() {
        super(TAG, Answer.Identity.class);
    }

    @Override
    public void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        Answer.Identity<?> identity = (Answer.Identity<?>) answer;
        Values.writeComponent(identity.component(), out);
        out.writeInt(identity.types().size());
        for (Map.Entry<String, Long> type : identity.types().entrySet()) {
            StringValue.writeString(type.getKey(), out);
            out.writeLong(type.getValue());
        }
    }

    @Override
    public Answer<Object> readAnswer(Query<Object> query, boolean complete, DataInput in) throws IOException {
        Component<Object> component = Values.readComponent(in);
        Map<String, Long> types = new LinkedHashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            types.put(StringValue.readString(in), in.readLong());
        }
        return new Answer.Identity<>(query, complete, component, types);
    }
}
