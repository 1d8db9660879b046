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
    /** Where a path is cut. With the key and the fields that follow, a line stays below 1,000,000 bytes. */
    private static final int PATH_BYTES = 900_000;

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
        out.raw(",\"path\":[");
        for (int i = 0; i < vertices.size(); i++) {
            if (out.size() > PATH_BYTES) {
                out.raw("],\"truncated\":true,\"length\":").number(vertices.size());
                return;
            }
            out.raw(i == 0 ? "" : ",").id(vertices.get(i));
        }
        out.raw("]");
    }
}
