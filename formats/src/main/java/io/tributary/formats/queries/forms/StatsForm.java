package io.tributary.formats.queries.forms;

import io.tributary.core.Stats;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Row;

/** The graph's counts. */
final class StatsForm extends QueryForm {
    StatsForm() {
        super(Query.Op.STATS, Answer.Counts.class);
    }

    @Override
    public <V> Query<V> read(Row row, Columns columns, Ids<V> ids) {
        return Query.stats();
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        Stats stats = ((Answer.Counts<?>) answer).stats();
        out.raw(",\"vertices\":").number(stats.vertices());
        out.raw(",\"edges\":").number(stats.edges());
        out.raw(",\"components\":").number(stats.components());
        out.raw(",\"largest\":").number(stats.largest());
    }
}
