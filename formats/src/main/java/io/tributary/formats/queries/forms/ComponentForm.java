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

/** The id and size of the component that holds a {@code vertex}. */
class ComponentForm extends QueryForm {
    ComponentForm() {
        this(Answer.Membership.class);
    }

    ComponentForm(Class<?> answerType) {
        super(Query.Op.COMPONENT, answerType);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) throws BadRecord {
        return Query.component(vertex(row, columns, ids));
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        write(((Answer.Membership<?>) answer).component(), out);
    }

    static void write(Component<?> component, JsonBuffer out) {
        out.raw(",\"known\":").bool(component.known());
        out.raw(",\"component\":").id(component.id()).raw(",\"size\":").number(component.size());
    }
}
