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
final class PathForm extends QueryForm {

    PathForm() {
        super(Query.Op.PATH, Answer.Path.class);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        checkPair(columns);
        return Query.path(ids.read(row, columns.src(), "src"), ids.read(row, columns.dst(), "dst"));
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        Answer.Path<?> path = (Answer.Path<?>) answer;
        List<?> vertices = path.vertices();
        out.raw(",\"connected\":").bool(path.connected());
        if (!writeList(",\"path\":", vertices, out)) {
            out.raw(",\"truncated\":true,\"length\":").number(vertices.size());
        }
    }
}
