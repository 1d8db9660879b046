package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The bytes of what one class of answer holds beyond its query and its completeness.
 *
 * @param tag the byte that marks it, which is never changed or used again
 * @param type the class
 * @param writer writes them
 * @param reader reads them
 * @param <A> the class
 */
public record AnswerBytes<A>(int tag, Class<A> type, Writer<A> writer, Reader reader) {
    /** Writes an answer's bytes. */
    public interface Writer<A> {
        void write(A answer, DataOutput out) throws IOException;
    }

    /** Makes an answer from its bytes. */
    public interface Reader {
        Answer<Object> read(Query<Object> query, boolean complete, DataInput in) throws IOException;
    }

    public void write(Answer<?> answer, DataOutput out) throws IOException {
        writer.write(type.cast(answer), out);
    }
}
