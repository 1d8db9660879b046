package io.tributary.formats.queries.forms;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Row;

/** Whether {@code src} and {@code dst} are connected, and under event time since when. */
final class ConnectedForm extends QueryForm {
    ConnectedForm() {
        super(Query.Op.CONNECTED, Answer.Connected.class);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        checkPair(columns);
        return Query.connected(ids.read(row, columns.src(), "src"), ids.read(row, columns.dst(), "dst"));
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        Answer.Connected<?> pair = (Answer.Connected<?>) answer;
        out.raw(",\"connected\":").bool(pair.connected());
        writeTime(",\"since\":", pair.since(), out, times);
    }
}
