package io.tributary.core.identity;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts refusals, and finds in bounded memory the ids that are refused most often, which are the ones to block. Not safe
 * for use by several threads.
 *
 * <p>When it tracks too many ids it forgets the rarer half, after Lossy Counting (Manku and Motwani, 2002). So a count
 * may be too low by about a 4,000th of all refusals, and is never too high.
 *
 * @param <V> the type of ids
 * @deprecated It serves the log and the report of the job. Count the refusals that a graph gives in your own way.
 */
@Deprecated
public final class RefusalTally<V> {
    private static final int MOST_TRACKED = 1 << 14;

    private final Map<Limit, Long> byLimit = new LinkedHashMap<>();
    private final Map<V, Count> byId = new LinkedHashMap<>();

    /** The most times that an id which is not tracked can have been refused. */
    private long forgotten;

    private static final class Count {
        long seen;
        long atMost;

        Count(long before) {
            atMost = before;
        }
    }

    /** An empty tally. */
    public RefusalTally() {}

    /** Counts a refusal, for its limit and for both its ends. */
    public void add(Refusal<? extends V> refusal) {
        byLimit.merge(refusal.limit(), 1L, Long::sum);
        count(refusal.src());
        count(refusal.dst());
        if (byId.size() >= MOST_TRACKED) {
            forgotten = byId.values().stream()
                    .mapToLong(count -> count.atMost)
                    .sorted()
                    .toArray()[byId.size() / 2];
            byId.values().removeIf(count -> count.atMost <= forgotten);
        }
    }

    private void count(V id) {
        Count count = byId.computeIfAbsent(id, untracked -> new Count(forgotten));
        count.seen++;
        count.atMost++;
    }

    /** How many edges each limit has refused, if any. */
    public Map<Limit, Long> byLimit() {
        return new LinkedHashMap<>(byLimit);
    }

    /** Up to that many ids with the number of their refused edges, the most refused first. */
    public Map<V, Long> mostRefused(int ids) {
        Map<V, Long> most = new LinkedHashMap<>();
        byId.entrySet().stream()
                .sorted(Comparator.comparingLong(id -> -id.getValue().seen))
                .limit(ids)
                .forEachOrdered(id -> most.put(id.getKey(), id.getValue().seen));
        return most;
    }
}
