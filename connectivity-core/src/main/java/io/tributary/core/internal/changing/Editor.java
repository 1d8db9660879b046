package io.tributary.core.internal.changing;

import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.limits.LimitCheck;
import io.tributary.core.internal.limits.Trial;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of one batch into {@link Edits} by the rules of keys, blocks, windows and limits, and has them applied.
 *
 * <p>Edits are applied together at the end. Limits need the components as they are at each insert, and a {@link Trial}
 * stands in for those. Only where an insert seems to break a limit, and a removal before it may have made room, are the
 * edits so far applied first.
 */
final class Editor {
    private final Topology topology;
    private final Topology.Tally tally;
    private final VertexSet blocked;
    private final @Nullable Ledger ledger;
    private final @Nullable Assignments assignments;
    private final LimitCheck limits;
    private final IntList leftOut = new IntArrayList();

    /** The present row's pairs: their ends in the order given, and as the ledger numbers them. */
    private final IntArrayList row = new IntArrayList();

    private final LongArrayList pairs = new LongArrayList();
    private Edits edits = new Edits(0);
    private @Nullable Trial trial;

    /** How many of the edits the trial has heard of. */
    private int tried;

    Editor(
            Topology topology,
            Topology.Tally tally,
            VertexSet blocked,
            @Nullable Ledger ledger,
            @Nullable Assignments assignments,
            LimitCheck limits) {
        this.topology = topology;
        this.tally = tally;
        this.blocked = blocked;
        this.ledger = ledger;
        this.assignments = assignments;
        this.limits = limits;
    }

    /**
     * Applies a batch whose ids and keys have been numbered.
     *
     * @return two numbers for each blocked id of an insert: its entry, and the vertex
     */
    IntList apply(Entries entries, int[] ends, int[] keys) {
        Changes changes = entries.changes();
        boolean plain = ledger == null && !limits.orderMatters();
        edits = new Edits(entries.size());
        for (int entry = 0; entry < entries.size(); ) {
            byte op = changes.op(entry);
            if (op > Changes.DELETE) {
                changeVertex(op, ends[2 * entry++]);
            } else if (plain && blocked.size() == 0) {
                edits.add(
                        ends[2 * entry],
                        second(entries, ends, entry++),
                        op == Changes.INSERT ? Edits.ADD : Edits.DELETE);
            } else {
                int key = changes.hasKey(entry) ? keys[entry] : Ledger.NO_KEY;
                int end = changes.rowEnd(entry);
                readRow(entries, ends, entry, end);
                if (op == Changes.INSERT) {
                    insert(key, entries.times().get(entry));
                } else {
                    delete(key);
                }
                entry = end;
            }
        }
        finish();
        return leftOut;
    }

    /** Applies the edits so far, and what the window asks for. */
    void finish() {
        if (ledger != null) {
            ledger.expire(edits);
        }
        flush();
    }

    private void flush() {
        topology.update(edits, tally);
        if (assignments != null) {
            assignments.follow(edits);
        }
        edits = new Edits(0);
        trial = null;
        tried = 0;
    }

    private static int second(Entries entries, int[] ends, int entry) {
        return entries.declared().get(entry) ? Neighbours.DECLARED : ends[2 * entry + 1];
    }

    private void readRow(Entries entries, int[] ends, int from, int to) {
        row.clear();
        pairs.clear();
        boolean inserts = entries.changes().op(from) == Changes.INSERT;
        if (entries.changes().has(from, Changes.EVENT)) {
            readEvent(ends, from, entries.declared().get(from) ? from : to, inserts);
            return;
        }
        for (int entry = from; entry < to; entry++) {
            if (!inserts || (passes(ends[2 * entry], entry, true) && passes(ends[2 * entry + 1], entry, true))) {
                addPair(ends[2 * entry], second(entries, ends, entry));
            }
        }
    }

    /** Its ids are the first entry's first end and each entry's second. The first that is not blocked links the others. */
    private void readEvent(int[] ends, int from, int to, boolean inserts) {
        int first = passes(ends[2 * from], from, inserts) ? ends[2 * from] : Engine.GONE;
        for (int entry = from; entry < to; entry++) {
            int vertex = ends[2 * entry + 1];
            if (passes(vertex, entry, inserts)) {
                if (first == Engine.GONE) {
                    first = vertex;
                } else {
                    addPair(first, vertex);
                }
            }
        }
        if (first != Engine.GONE && row.isEmpty()) {
            addPair(first, Neighbours.DECLARED);
        }
    }

    private boolean passes(int vertex, int entry, boolean reported) {
        if (reported && blocked.contains(vertex)) {
            leftOut.add(entry);
            leftOut.add(vertex);
        }
        return !blocked.contains(vertex);
    }

    private void addPair(int u, int v) {
        row.add(u);
        row.add(v);
        pairs.add(Ledger.pair(u, v));
    }

    private void insert(int key, long time) {
        if (ledger != null && !row.isEmpty() && row.getInt(1) != Neighbours.DECLARED) {
            ledger.advance(time);
        }
        if (ledger != null && key != Ledger.NO_KEY) {
            ledger.releaseAllBut(key, pairs, edits);
        }
        for (int end = 0; end < row.size(); end += 2) {
            int u = row.getInt(end);
            int v = row.getInt(end + 1);
            if (!limits.orderMatters() || v == Neighbours.DECLARED || u == v || admits(u, v)) {
                hold(key, u, v, time);
            } else {
                hold(key, u, Neighbours.DECLARED, time);
                hold(key, v, Neighbours.DECLARED, time);
            }
        }
    }

    private boolean admits(int u, int v) {
        if (ledger != null) {
            ledger.expire(edits);
        }
        Trial.Verdict verdict = trial().add(u, v);
        if (verdict == Trial.Verdict.UNCERTAIN) {
            flush();
            verdict = trial().add(u, v);
        }
        return verdict == Trial.Verdict.ADDED;
    }

    private Trial trial() {
        Trial present = trial == null ? new Trial(limits) : trial;
        trial = present;
        for (; tried < edits.size; tried++) {
            if (edits.removed(tried)) {
                present.doubt(edits.ends[2 * tried]);
            }
        }
        return present;
    }

    private void hold(int key, int u, int v, long time) {
        if (ledger == null) {
            edits.add(u, v, Edits.ADD);
        } else {
            ledger.insert(key, Ledger.pair(u, v), time, edits);
        }
    }

    private void delete(int key) {
        if (ledger != null && key != Ledger.NO_KEY) {
            tally.absentDeletions += ledger.releaseAllBut(key, LongList.of(), edits) ? 0 : 1;
            return;
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            if (ledger == null) {
                edits.add(row.getInt(2 * pair), row.getInt(2 * pair + 1), Edits.DELETE);
            } else if (!ledger.release(pairs.getLong(pair), Edits.DELETE, edits)) {
                tally.absentDeletions++;
            }
        }
    }

    private void changeVertex(byte op, int vertex) {
        if (op == Changes.UNBLOCK) {
            blocked.remove(vertex);
            return;
        }
        if (op == Changes.BLOCK) {
            blocked.add(vertex);
        }
        if (assignments != null) {
            assignments.erased.add(vertex);
        }
        Neighbours neighbours = topology.neighbours;
        neighbours.apply(edits);
        int[] array = neighbours.array(vertex);
        for (int i = neighbours.start(vertex), end = neighbours.end(vertex); i < end; i++) {
            if (array[i] != Hub.EMPTY) {
                edits.add(vertex, array[i], Edits.DELETE);
                if (ledger != null) {
                    ledger.forget(Ledger.pair(vertex, array[i]));
                }
            }
        }
    }
}
