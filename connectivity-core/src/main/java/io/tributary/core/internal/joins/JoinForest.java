package io.tributary.core.internal.joins;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.ids.IdStore;
import java.util.Arrays;

/**
 * A union-find that remembers: joins are numbered in order, and it can answer as if only the first {@code k} had
 * happened. It unites by size and never compresses, so a climb takes at most log n steps.
 *
 * <p>A root's label and size after {@code k} joins are those of the last join before {@code k} that it won. A root's
 * wins form a list, newest first, with skew-binary jump pointers (Myers, 1983), so that even the hub of a star finds
 * that join in O(log n) steps.
 */
public final class JoinForest {
    private static final int NONE = -1;
    private static final int NEVER = Integer.MAX_VALUE;

    private final IdStore ids;

    /** The columns of each join's outcome, in the row after the join's number. So {@link #NONE} gives the row of a lone vertex. */
    private final ColumnTable columns;

    // For each vertex: the join at which it got a parent, and the latest join that it won.
    private int[] lost = new int[0];
    private int[] lastWon = new int[0];

    // For each join: the losing and the winning root, the outcome, and the winner's earlier wins.
    private int[] roots = new int[0];
    private int[] size = new int[0];
    private int[] label = new int[0];
    private int[] previous = new int[0];
    private int[] jump = new int[0];
    private byte[] jumpRank = new byte[0];
    private int joins;

    JoinForest(IdStore ids) {
        this.ids = ids;
        this.columns = new ColumnTable(ComponentColumn.allOf(ids));
    }

    public int joins() {
        return joins;
    }

    /** The losing and then the winning root of each join. Later joins leave this part of the array as it is. */
    public int[] log() {
        return roots;
    }

    void growTo(int vertices) {
        lost = Capacity.ensure(lost, vertices, NEVER);
        lastWon = Capacity.ensure(lastWon, vertices, NONE);
    }

    /** Joins the trees of two vertices that are apart, and returns the size of the result. A tie goes to {@code v}. */
    int join(int u, int v) {
        if (joins == size.length) {
            growJoins();
        }
        int rootU = root(u, joins);
        int rootV = root(v, joins);
        int sizeU = sizeAfter(lastWon[rootU]);
        int sizeV = sizeAfter(lastWon[rootV]);
        int winner = sizeU > sizeV ? rootU : rootV;
        int loser = rootU ^ rootV ^ winner;
        int join = joins++;
        roots[2 * join] = loser;
        roots[2 * join + 1] = winner;
        size[join] = sizeU + sizeV;
        label[join] = ids.smaller(labelAfter(lastWon[rootU], rootU), labelAfter(lastWon[rootV], rootV));
        columns.clear(join + 1);
        columns.addComponent(join + 1, lastWon[rootU] + 1, rootU);
        columns.addComponent(join + 1, lastWon[rootV] + 1, rootV);
        int before = lastWon[winner];
        boolean doubles = before != NONE && jump[before] != NONE && jumpRank[before] == jumpRank[jump[before]];
        previous[join] = before;
        jump[join] = doubles ? jump[jump[before]] : before;
        jumpRank[join] = (byte) (doubles ? jumpRank[before] + 1 : 0);
        lastWon[winner] = join;
        lost[loser] = join;
        return size[join];
    }

    /** The root of a vertex after the first {@code known} joins. */
    public int root(int start, int known) {
        int vertex = start;
        while (lost[vertex] < known) {
            vertex = roots[2 * lost[vertex] + 1];
        }
        return vertex;
    }

    /** The label of what was a root after the first {@code known} joins. */
    public int label(int root, int known) {
        return labelAfter(lastWin(root, known), root);
    }

    /** The size of what was a root after the first {@code known} joins. */
    public int size(int root, int known) {
        return sizeAfter(lastWin(root, known));
    }

    /** A column of what was a root after the first {@code known} joins. */
    public long column(int root, int known, int column) {
        return columns.get(lastWin(root, known) + 1, root, column);
    }

    /** The join that connected two different vertices, or -1. Join numbers rise towards a root. */
    int connectingJoin(int first, int second) {
        int u = first;
        int v = second;
        int join = NONE;
        while (u != v) {
            join = Math.min(lost[u], lost[v]);
            if (join == NEVER) {
                return NONE;
            }
            if (join == lost[u]) {
                u = roots[2 * join + 1];
            } else {
                v = roots[2 * join + 1];
            }
        }
        return join;
    }

    long bytesHeld() {
        return 2L * Integer.BYTES * lost.length + (6L * Integer.BYTES + 1) * size.length + columns.bytesHeld();
    }

    private int lastWin(int root, int known) {
        int join = lastWon[root];
        while (join >= known) {
            join = jump[join] >= known ? jump[join] : previous[join];
        }
        return join;
    }

    private int sizeAfter(int join) {
        return join == NONE ? 1 : size[join];
    }

    private int labelAfter(int join, int root) {
        return join == NONE ? root : label[join];
    }

    private void growJoins() {
        int length = Math.min(lost.length, Capacity.grow(joins, joins + 1L));
        roots = Arrays.copyOf(roots, 2 * length);
        size = Arrays.copyOf(size, length);
        label = Arrays.copyOf(label, length);
        previous = Arrays.copyOf(previous, length);
        jump = Arrays.copyOf(jump, length);
        jumpRank = Arrays.copyOf(jumpRank, length);
    }
}
