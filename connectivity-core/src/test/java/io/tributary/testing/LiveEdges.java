package io.tributary.testing;

import io.tributary.core.EdgeBatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The rules of a changing graph, one entry at a time and in the plainest way. It shares no code with the engine. */
public final class LiveEdges<V> {
    private final Supplier<Oracle<V>> oracles;
    private final long window;
    /** By key, or by themselves if they have none. */
    private final Map<Object, Hold<V>> holds = new HashMap<>();

    private final Set<V> blocked = new HashSet<>();
    private long now = Long.MIN_VALUE;

    private record Pair<V>(Set<V> ends, boolean declaration) {}

    private record Hold<V>(Pair<V> pair, long time) {}

    /** A window of 0 is none. */
    public LiveEdges(Supplier<Oracle<V>> oracles, long window) {
        this.oracles = oracles;
        this.window = window;
    }

    /** Applies a batch, and returns the entries that a block left out. */
    public List<Integer> apply(EdgeBatch<V> batch) {
        List<Integer> leftOut = new ArrayList<>();
        for (int entry = 0; entry < batch.size(); entry++) {
            V src = batch.src(entry);
            Pair<V> pair = new Pair<>(Set.copyOf(List.of(src, batch.dst(entry))), batch.isVertex(entry));
            Object holder = batch.key(entry) == null ? pair : batch.key(entry);
            switch (batch.op(entry)) {
                case INSERT -> {
                    if (!insert(holder, pair, batch.time(entry))) {
                        leftOut.add(entry);
                    }
                }
                case DELETE -> holds.remove(holder);
                case ERASE -> erase(src);
                case BLOCK -> {
                    erase(src);
                    blocked.add(src);
                }
                case UNBLOCK -> blocked.remove(src);
            }
        }
        if (window > 0 && now != Long.MIN_VALUE) {
            holds.values().removeIf(hold -> hold.time <= now - window);
        }
        return leftOut;
    }

    private boolean insert(Object holder, Pair<V> pair, long time) {
        Hold<V> earlier = holds.remove(holder);
        if (!Collections.disjoint(blocked, pair.ends)) {
            return false;
        }
        holds.put(
                holder,
                new Hold<>(pair, earlier != null && earlier.pair.equals(pair) ? Math.max(time, earlier.time) : time));
        now = pair.declaration ? now : Math.max(now, time);
        return true;
    }

    private void erase(V vertex) {
        holds.values().removeIf(hold -> hold.pair.ends.contains(vertex));
    }

    /** A fresh search of what is live. */
    public Oracle<V> oracle() {
        Oracle<V> oracle = oracles.get();
        holds.values().stream().map(Hold::pair).distinct().forEach(pair -> {
            List<V> ends = List.copyOf(pair.ends);
            if (pair.declaration) {
                oracle.addVertex(ends.get(0));
            } else {
                oracle.addEdge(ends.get(0), ends.get(ends.size() - 1));
            }
        });
        return oracle;
    }
}
