package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import java.io.IOException;
import java.util.List;

/** The list of the kinds of query, and the ways to find one. */
public final class QueryKinds {
    /** The tag of {@link Answer.Refused}, which may answer any query. No kind can have it. */
    public static final int REFUSED_TAG = 4;

    // Searched in order for each record, so the commonest comes first. The order is not saved.
    private static final QueryKind[] ALL = {
        new ConnectedKind(), // tag 0
        new ComponentKind(), // tag 1
        new StatsKind(), // tag 2
        new PathKind(), // tag 3
        new MembersKind(), // tag 5
        new IdentityKind(), // tag 6
        new CutPathKind(), // tag 7
    };

    private QueryKinds() {}

    /** The kind of a query. */
    public static QueryKind of(Query<?> query) {
        for (QueryKind kind : ALL) {
            if (kind.op() == query.op()) {
                return kind;
            }
        }
        throw new IllegalArgumentException("no kind of query is registered for " + query.op());
    }

    /** The kind that gives such an answer, which must not be a refusal. */
    public static QueryKind of(Answer<?> answer) {
        for (QueryKind kind : ALL) {
            if (kind.answerType() == answer.getClass()) {
                return kind;
            }
        }
        throw new IllegalArgumentException(answer.getClass().getName() + " is not one of Tributary's answers");
    }

    /** The kind with a tag that was read from bytes. */
    public static QueryKind withTag(int tag) throws IOException {
        for (QueryKind kind : ALL) {
            if (kind.tag() == tag) {
                return kind;
            }
        }
        throw new IOException("no kind of query has the tag " + tag + "; the bytes are damaged or of a newer release");
    }

    static List<QueryKind> all() {
        return List.of(ALL);
    }
}
