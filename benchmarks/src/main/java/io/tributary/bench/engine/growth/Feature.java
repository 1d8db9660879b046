package io.tributary.bench.engine.growth;

import java.util.Locale;

/** What a graph can be asked to do beyond joining edges. */
enum Feature {
    TYPES,
    TYPE_LIMIT,
    SIZE_LIMIT,
    BLOCKLIST,
    ASSIGNMENTS,
    MERGES,
    MEMBERS,
    PATHS,
    HISTORY,
    SNAPSHOTS,
    DELETIONS,
    ERASURES,
    KEYS,
    WINDOW;

    boolean changes() {
        return this == DELETIONS || this == ERASURES || this == KEYS || this == WINDOW;
    }

    boolean goesWith(Feature other) {
        return !(changes() && other.onlyGrows()) && !(onlyGrows() && other.changes());
    }

    private boolean onlyGrows() {
        return this == MERGES || this == HISTORY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
