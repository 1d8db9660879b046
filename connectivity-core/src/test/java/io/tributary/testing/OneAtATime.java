package io.tributary.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rules of events, keys, blocks, windows and limits, applied to one edge at a time with a search before each. It shares
 * no code with the engine.
 */
public final class OneAtATime {
    private final List<String> types;
    private final long window;
    private final Map<String, Integer> limits = new LinkedHashMap<>();
    private final Set<String> blocked = new HashSet<>();

    /** The latest time of each hold. */
    private final Map<Hold, Long> holds = new HashMap<>();

    private final Map<String, Set<Hold>> holdsAt = new HashMap<>();
    private final List<List<String>> refusals = new ArrayList<>();
    private long now = Long.MIN_VALUE;
    private long accepted;

    /** An edge or, with one end, a declaration. The key is empty if there is none. */
    private record Hold(String key, Set<String> ends) {}

    /** A window of 0 is none. */
    public OneAtATime(List<String> types, long window) {
        this.types = types;
        this.window = window;
    }

    /** Sets the limits, by type or {@code max-size}. */
    public OneAtATime limits(Map<String, Integer> most) {
        limits.clear();
        Stream.concat(types.stream(), Stream.of("max-size"))
                .filter(most::containsKey)
                .forEach(name -> limits.put(name, most.get(name)));
        return this;
    }

    public void insert(List<String> event, String key, long time) {
        List<List<String>> row = row(event);
        if (!row.isEmpty() && row.get(0).size() == 2) {
            now = Math.max(now, time);
        }
        if (!key.isEmpty()) {
            removeIf(
                    hold -> hold.key.equals(key) && row.stream().noneMatch(ends -> hold.ends.equals(Set.copyOf(ends))));
        }
        for (List<String> ends : row) {
            expire();
            if (ends.size() == 1 || admits(ends.get(0), ends.get(1))) {
                hold(new Hold(key, Set.copyOf(ends)), time);
            } else {
                ends.forEach(end -> hold(new Hold(key, Set.of(end)), time));
            }
        }
        expire();
    }

    public void delete(List<String> event, String key) {
        removeIf(hold -> hold.key.equals(key)
                && (!key.isEmpty() || row(event).stream().anyMatch(ends -> hold.ends.equals(Set.copyOf(ends)))));
    }

    public void erase(String id) {
        removeIf(hold -> hold.ends.contains(id));
    }

    public void block(String id) {
        erase(id);
        blocked.add(id);
    }

    public void unblock(String id) {
        blocked.remove(id);
    }

    /** The refusals since the last call: the two ends, the limit, and the ids of the two components. */
    public List<List<String>> takeRefusals() {
        List<List<String>> taken = List.copyOf(refusals);
        refusals.clear();
        return taken;
    }

    /** How many edges were not refused, repeats included. */
    public long accepted() {
        return accepted;
    }

    public Oracle<String> oracle() {
        Oracle<String> oracle = new Oracle<>(order());
        holds.keySet().stream().map(Hold::ends).distinct().map(List::copyOf).forEach(ends -> {
            if (ends.size() == 1) {
                oracle.addVertex(ends.get(0));
            } else {
                oracle.addEdge(ends.get(0), ends.get(1));
            }
        });
        return oracle;
    }

    public Map<String, Long> typeCounts(String id) {
        Set<String> component = component(id);
        return types.stream().collect(Collectors.toMap(type -> type, type -> count(component, type)));
    }

    private List<List<String>> row(List<String> event) {
        List<String> ids =
                event.stream().distinct().filter(id -> !blocked.contains(id)).toList();
        return ids.size() == 1
                ? List.of(ids)
                : ids.stream().skip(1).map(id -> List.of(ids.get(0), id)).toList();
    }

    private boolean admits(String src, String dst) {
        Set<String> one = limits.isEmpty() ? Set.of(dst) : component(src);
        if (!one.contains(dst)) {
            Set<String> other = component(dst);
            for (Map.Entry<String, Integer> limit : limits.entrySet()) {
                if (count(one, limit.getKey()) + count(other, limit.getKey()) > limit.getValue()) {
                    refusals.add(List.of(
                            src,
                            dst,
                            limit.getKey() + "=" + limit.getValue(),
                            Collections.min(one, order()),
                            Collections.min(other, order())));
                    return false;
                }
            }
        }
        accepted++;
        return true;
    }

    private static long count(Set<String> ids, String type) {
        return ids.stream()
                .filter(id -> type.equals("max-size") || id.startsWith(type + ":"))
                .count();
    }

    private Set<String> component(String start) {
        Set<String> found = new HashSet<>(Set.of(start));
        ArrayDeque<String> queue = new ArrayDeque<>(found);
        while (!queue.isEmpty()) {
            holdsAt.getOrDefault(queue.remove(), Set.of())
                    .forEach(hold -> hold.ends.stream().filter(found::add).forEach(queue::add));
        }
        return found;
    }

    private Comparator<String> order() {
        return Comparator.<String>comparingLong(id -> types.stream()
                        .takeWhile(type -> !id.startsWith(type + ":"))
                        .count())
                .thenComparing(Oracle.TEXT_ORDER);
    }

    private void hold(Hold hold, long time) {
        holds.merge(hold, time, Math::max);
        hold.ends.forEach(
                end -> holdsAt.computeIfAbsent(end, id -> new HashSet<>()).add(hold));
    }

    private void expire() {
        if (window > 0 && now != Long.MIN_VALUE) {
            removeIf(hold -> holds.get(hold) <= now - window);
        }
    }

    private void removeIf(Predicate<Hold> gone) {
        for (Hold hold : holds.keySet().stream().filter(gone).toList()) {
            holds.remove(hold);
            hold.ends.forEach(end -> holdsAt.get(end).remove(hold));
        }
    }
}
