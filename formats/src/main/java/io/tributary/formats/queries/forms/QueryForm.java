package io.tributary.formats.queries.forms;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Row;
import java.util.List;
import java.util.OptionalLong;

/**
 * One kind of query as users write it and read its answer. It keeps no state.
 *
 * <p>What all kinds have is not its business: the id, the time asked about, and whether the answer is complete.
 */
public abstract class QueryForm {
    /** Where a list is cut. With the key and the fields that follow, a line stays below 1,000,000 bytes. */
    public static final int LIST_BYTES = 900_000;

    private final Query.Op op;
    final List<Class<?>> answerTypes;
    private final String opField;

    QueryForm(Query.Op op, Class<?>... answerTypes) {
        this.op = op;
        this.answerTypes = List.of(answerTypes);
        this.opField = "\"op\":\"" + op + "\"";
    }

    /** The query in a row, as yet without an id or a time. */
    public abstract <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord;

    /** Appends the fields that an answer of one of the {@link #answerTypes} adds to its query, each after a comma. */
    abstract void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times);

    final Query.Op op() {
        return op;
    }

    /** Appends the fields of a query, with no comma before the first. */
    final void writeQuery(Query<?> query, JsonBuffer out, TimeFormat times) {
        out.raw(opField);
        List<?> vertices = query.vertices();
        if (vertices.size() == 1) {
            out.raw(",\"vertex\":").id(vertices.get(0));
        } else if (vertices.size() == 2) {
            out.raw(",\"src\":").id(vertices.get(0)).raw(",\"dst\":").id(vertices.get(1));
        }
        writeTime(",\"at\":", query.at(), out, times);
    }

    /** The id of a query about one vertex. */
    final <V> V vertex(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        if (columns.vertex() == Columns.NONE) {
            throw new BadRecord("a " + op + " query needs a \"vertex\"");
        }
        return ids.read(row, columns.vertex(), "the vertex");
    }

    /** Checks that there are columns for a query about two vertices. */
    final void checkPair(Columns columns) throws BadRecord {
        columns.check();
        if (columns.src() == Columns.NONE) {
            throw new BadRecord("a " + op + " query needs \"src\" and \"dst\"");
        }
    }

    /** Appends a field with as many ids as fit a Kafka record, and returns whether that is all of them. */
    static boolean writeList(String field, List<?> ids, JsonBuffer out) {
        int written = 0;
        for (out.raw(field).raw("["); written < ids.size() && out.size() <= LIST_BYTES; written++) {
            out.raw(written == 0 ? "" : ",").id(ids.get(written));
        }
        out.raw("]");
        return written == ids.size();
    }

    static void writeTime(String field, OptionalLong micros, JsonBuffer out, TimeFormat times) {
        if (micros.isPresent()) {
            out.raw(field).raw(times.format(micros.getAsLong()));
        }
    }
}
