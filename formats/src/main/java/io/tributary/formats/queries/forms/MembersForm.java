package io.tributary.formats.queries.forms;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Row;

/** The vertices of the component that holds a {@code vertex}, up to a {@code limit}. */
final class MembersForm extends QueryForm {
    private static final int DEFAULT_LIMIT = 1000;

    MembersForm() {
        super(Query.Op.MEMBERS, Answer.Members.class);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        int field = columns.marks().limit();
        long limit = row.isEmpty(field) ? DEFAULT_LIMIT : row.digits(field);
        if (limit < 1) {
            throw new BadRecord(
                    "the limit " + BadRecord.quote(row.text(field)) + " is not a whole number of 1 or more");
        }
        return Query.members(vertex(row, columns, ids), (int) Math.min(limit, LIST_BYTES / 2)); // no more could fit
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        Answer.Members<?> members = (Answer.Members<?>) answer;
        ComponentForm.write(members.component(), out);
        if (!writeList(",\"members\":", members.vertices(), out) || members.truncated()) {
            out.raw(",\"truncated\":true");
        }
    }
}
