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
        super(Query.Op.PATH, Answer.Path.class, Answer.CutPath.class);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        checkPair(columns);
        return Query.path(ids.read(row, columns.src(), "src"), ids.read(row, columns.dst(), "dst"));
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        List<?> vertices =
                answer instanceof Answer.CutPath<?> cut ? cut.vertices() : ((Answer.Path<?>) answer).vertices();
        int length = answer instanceof Answer.CutPath<?> cut ? cut.length() : vertices.size();
        out.raw(",\"connected\":").bool(length > 0);
        if (!writeList(",\"path\":", vertices, out) || vertices.size() < length) {
            out.raw(",\"truncated\":true,\"length\":").number(length);
        }
    }
}
