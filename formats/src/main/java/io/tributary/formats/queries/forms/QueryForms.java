package io.tributary.formats.queries.forms;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The kinds of query. A new one is a {@link QueryForm} and a line here. */
public final class QueryForms {
    /** In the order in which messages name them. */
    static final List<QueryForm> ALL =
            List.of(new ConnectedForm(), new ComponentForm(), new StatsForm(), new PathForm(), new MembersForm());

    private static final Map<String, QueryForm> BY_NAME =
            ALL.stream().collect(Collectors.toMap(form -> form.op().toString(), form -> form));

    private static final Map<Query.Op, QueryForm> BY_OP =
            new EnumMap<>(ALL.stream().collect(Collectors.toMap(QueryForm::op, form -> form)));

    private QueryForms() {}

    /** The form of a kind of query. */
    public static QueryForm of(Query.Op op) {
        return Objects.requireNonNull(BY_OP.get(op));
    }

    /** The form that an {@code op} field names, in any letter case. */
    public static QueryForm named(String name) throws BadRecord {
        QueryForm form = BY_NAME.get(name.toLowerCase(Locale.ROOT));
        if (form == null) {
            List<String> names =
                    ALL.stream().map(known -> known.op().toString()).toList();
            int last = names.size() - 1;
            throw new BadRecord("the op " + BadRecord.quote(name) + " is unknown; use "
                    + String.join(", ", names.subList(0, last)) + " or " + names.get(last));
        }
        return form;
    }

    /** Appends the fields of a query and those of its answer, which must not be a refusal. */
    public static void write(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        of(answer.query().op()).writeQuery(answer.query(), out, times);
        answering(answer).writeAnswer(answer, out, times);
    }

    private static QueryForm answering(Answer<?> answer) {
        for (int i = 0; i < ALL.size(); i++) {
            if (ALL.get(i).answerTypes.contains(answer.getClass())) {
                return ALL.get(i);
            }
        }
        throw new IllegalArgumentException(
                "no JSON form for " + answer.getClass().getName());
    }
}
