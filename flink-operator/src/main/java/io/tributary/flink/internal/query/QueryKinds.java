package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.flink.types.StringValue;

/** The list of the kinds of query, and the ways to find one. */
public final class QueryKinds {
    /** In the order of {@link Query.Op}, which is not saved. */
    static final List<QueryKind> ALL =
            List.of(new ConnectedKind(), new ComponentKind(), new StatsKind(), new PathKind(), new MembersKind());

    /** A refusal may answer any query. */
    static final AnswerBytes<?> REFUSED = new AnswerBytes<>(
            4,
            Answer.Refused.class,
            (answer, out) -> StringValue.writeString(answer.reason(), out),
            (query, complete, in) -> new Answer.Refused<>(query, StringValue.readString(in)));

    static final List<AnswerBytes<?>> ANSWERS = Stream.concat(
                    ALL.stream().flatMap(kind -> kind.answers.stream()), Stream.of(REFUSED))
            .toList();

    private QueryKinds() {}

    /** The kind of a query. */
    @SuppressWarnings("EnumOrdinal") // asked several times for each query
    public static QueryKind of(Query<?> query) {
        return ALL.get(query.op().ordinal());
    }

    /** The kind with a tag that was read from bytes. */
    public static QueryKind withTag(int tag) {
        return find(ALL, kind -> kind.tag() == tag, tag);
    }

    /** The bytes of such an answer. */
    public static AnswerBytes<?> bytesOf(Answer<?> answer) {
        return find(ANSWERS, bytes -> bytes.type() == answer.getClass(), answer.getClass());
    }

    public static AnswerBytes<?> answerWithTag(int tag) {
        return find(ANSWERS, bytes -> bytes.tag() == tag, tag);
    }

    private static <T> T find(List<T> list, Predicate<T> wanted, Object name) {
        for (int i = 0; i < list.size(); i++) {
            if (wanted.test(list.get(i))) {
                return list.get(i);
            }
        }
        throw new IllegalArgumentException(
                name
                        + " is not one of Tributary's queries or answers; if it was read, the bytes are damaged or of a newer release");
    }
}
