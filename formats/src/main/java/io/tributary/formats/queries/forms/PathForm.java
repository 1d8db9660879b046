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

/** A chain of edges from {@code src} to {@code dst}. */
class PathForm extends QueryForm {

    PathForm() {
        this(Answer.Path.class);
    }

    PathForm(Class<?> answerType) {
        super(Query.Op.PATH, answerType);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        checkPair(columns);
        return Query.path(ids.read(row, columns.src(), "src"), ids.read(row, columns.dst(), "dst"));
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        List<?> vertices = ((Answer.Path<?>) answer).vertices();
        write(vertices, vertices.size(), out);
    }

    /** Writes the first vertices of a chain with that length. */
    static void write(List<?> vertices, int length, JsonBuffer out) {
        out.raw(",\"connected\":").bool(length > 0);
        if (!writeList(",\"path\":", vertices, out) || vertices.size() < length) {
            out.raw(",\"truncated\":true,\"length\":").number(length);
        }
    }
}
