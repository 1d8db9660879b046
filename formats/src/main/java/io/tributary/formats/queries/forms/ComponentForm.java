package io.tributary.formats.queries.forms;

import io.tributary.core.Component;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Row;

/** The id and size of the component that holds a {@code vertex} and, where ids have types, the count of each. */
final class ComponentForm extends QueryForm {
    ComponentForm() {
        super(Query.Op.COMPONENT, Answer.Membership.class, Answer.Identity.class);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        return Query.component(vertex(row, columns, ids));
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        if (!(answer instanceof Answer.Identity<?> identity)) {
            write(((Answer.Membership<?>) answer).component(), out);
            return;
        }
        write(identity.component(), out);
        int start = out.raw(",\"types\":{").size();
        identity.types()
                .forEach((type, count) -> out.raw(out.size() == start ? "" : ",")
                        .string(type)
                        .raw(":")
                        .number(count));
        out.raw("}");
    }

    static void write(Component<?> component, JsonBuffer out) {
        out.raw(",\"known\":").bool(component.known());
        out.raw(",\"component\":").id(component.id()).raw(",\"size\":").number(component.size());
    }
}
