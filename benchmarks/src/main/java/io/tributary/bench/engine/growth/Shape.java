package io.tributary.bench.engine.growth;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Locale;

/** The streams on which a cost is most likely to explode. Each is a function from an edge's number to its ends. */
enum Shape {
    /** Rising ids round the greatest, so that the oldest edge holds the component's id. */
    HUB,
    /** Falling ids in a line, so that each edge gives the component another id. */
    CHAIN,
    /** Two stars, and then one edge between their centres again and again, deleted in between where that can be. */
    BRIDGE,
    /** Three edges for each id. */
    RANDOM;

    int src(int edge, int edges) {
        return switch (this) {
            case HUB -> edge;
            case CHAIN -> edges - edge;
            case BRIDGE -> edge < edges / 2 ? edge + 2 : 0;
            case RANDOM -> Math.floorMod(HashCommon.murmurHash3(2 * edge + 1), edges / 3);
        };
    }

    int dst(int edge, int edges) {
        return switch (this) {
            case HUB -> edges;
            case CHAIN -> edges - edge - 1;
            case BRIDGE -> edge < edges / 2 ? edge % 2 : 1;
            case RANDOM -> Math.floorMod(HashCommon.murmurHash3(2 * edge + 2), edges / 3);
        };
    }

    /** The edge that is taken out just before one of the second half is added. */
    int replaced(int edge, int edges) {
        return this == BRIDGE ? Math.max(edges / 2, edge - 1) : edge - edges / 2;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
