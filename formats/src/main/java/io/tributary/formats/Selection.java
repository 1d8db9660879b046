package io.tributary.formats;

import io.tributary.core.identity.IdentityTypes;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the parts of a record of edges that count.
 *
 * @param links the fields with ids, if a record is an event
 * @param timeColumn where its time is, if the user said
 * @param conditions what a record must hold to join anything
 * @param comments whether a line can be a comment
 */
public record Selection(
        @Nullable Links links, @Nullable String timeColumn, List<Condition> conditions, boolean comments)
        implements Serializable {
    /** A record is one edge. */
    public static final Selection NONE = new Selection(null, null, List.of(), true);

    /** The types of ids. */
    public IdentityTypes types() {
        return links == null ? IdentityTypes.NONE : links.types();
    }

    /** The options that were given, each after a comma. Saved state holds these words. */
    public String describe() {
        return (links == null ? "" : ", --link " + String.join(",", links.names()))
                + (timeColumn == null ? "" : ", --time-column " + timeColumn)
                + conditions.stream().map(condition -> ", " + condition).collect(Collectors.joining())
                + (comments ? "" : ", --no-comments");
    }
}
