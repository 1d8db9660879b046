package io.tributary.flink;

import io.tributary.core.identity.IdentityTypes;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * The ids that were seen together, as in one login or page view. The first gets an edge to each of the others in turn, and
 * a lone id is declared. If one is blocked, the rest still link. Its time, where one is needed, is the timestamp of its
 * stream record.
 *
 * @param ids the ids, such as {@link IdentityTypes#ids} gives them; an event without any is counted and passed over
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public record Event<V>(List<V> ids) {
    /** Keeps an unmodifiable copy of the ids. */
    public Event {
        ids = List.copyOf(ids);
    }
}
