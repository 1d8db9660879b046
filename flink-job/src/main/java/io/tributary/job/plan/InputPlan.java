package io.tributary.job.plan;

import io.tributary.core.Blocklist;
import io.tributary.core.IdType;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.registry.RegistryAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is read, and how.
 *
 * @param type the kind of ids
 * @param fileFormat how files of edges are read
 * @param topicFormat how topics of edges are read
 * @param queryFormat how queries are read
 * @param registry where the schemas of topics are, if anywhere
 * @param blocklist the ids whose edges are left out
 * @param edges the sources of edges
 * @param queries the sources of queries
 * @param bounded whether topics are read only to their present ends
 * @param skipLostEdges whether to go on when edges were deleted from a topic unread
 * @param formatInWords the options behind the format, as saved state describes them
 * @param blockedInWords the options behind the blocklist, likewise
 * @param <V> the type of ids
 */
public record InputPlan<V>(
        IdType<V> type,
        FormatOptions fileFormat,
        FormatOptions topicFormat,
        FormatOptions queryFormat,
        @Nullable RegistryAccess registry,
        Blocklist<V> blocklist,
        List<Origin> edges,
        List<Origin> queries,
        boolean bounded,
        boolean skipLostEdges,
        String formatInWords,
        String blockedInWords) {
    /** Whether any edges come from a topic. */
    public boolean hasEdgeTopics() {
        return edges.stream().anyMatch(Origin.Topic.class::isInstance);
    }

    /** Whether edges come for ever. */
    public boolean hasLiveEdges() {
        return !bounded && hasEdgeTopics();
    }

    /** Whether the run has no end. */
    public boolean isLive() {
        return hasLiveEdges() || (!bounded && queries.stream().anyMatch(Origin.Topic.class::isInstance));
    }
}
