package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of an edge or a query are in a row. A part that the row lacks is at {@link #NONE}.
 *
 * @param src one end
 * @param dst the other end
 * @param time the time of an edge, or the time that a query asks about
 * @param vertex the id in a record that has only one
 * @param marks the parts that say what kind of record it is
 * @param problem why the ends or the time could not be told
 */
public record Columns(
        int src,
        int dst,
        int time,
        int vertex,
        Marks marks,
        @Nullable String problem) {
    public static final int NONE = -1;

    /** The most fields that a record may name. */
    public static final int MAX = 1 << 14;

    /**
     * The parts of a row that are neither ends nor times.
     *
     * @param id a query's id
     * @param op what a query asks
     * @param at a query's time, if it is called {@code at} and so must not be ignored
     * @param limit the most members that a query asks for
     * @param operations where a change event says what happened
     * @param deletedFlags what is true for a deleted row
     */
    public record Marks(int id, int op, int at, int limit, List<Integer> operations, List<Integer> deletedFlags) {
        public static final Marks ABSENT = new Marks(NONE, NONE, NONE, NONE, List.of(), List.of());
    }

    public static Columns ends(int src, int dst, int time) {
        return new Columns(src, dst, time, NONE, Marks.ABSENT, null);
    }

    public static Columns lone(int vertex) {
        return new Columns(NONE, NONE, NONE, vertex, Marks.ABSENT, null);
    }

    public static Columns unknown(String problem) {
        return new Columns(NONE, NONE, NONE, NONE, Marks.ABSENT, problem);
    }

    Columns with(Marks others) {
        return new Columns(src, dst, time, vertex, others, problem);
    }

    public void check() throws BadRecord {
        if (problem != null) {
            throw new BadRecord(problem);
        }
    }

    /** The columns in words, by name where there are names. */
    public String describe(List<String> names) {
        String ids = src != NONE
                ? "ends in " + name(src, names) + " and " + name(dst, names)
                : vertex != NONE ? "single ids in " + name(vertex, names) : "no ids in the first record";
        return time == NONE ? ids : ids + ", time in " + name(time, names);
    }

    private static String name(int column, List<String> names) {
        return column < names.size() && !names.get(column).isEmpty()
                ? BadRecord.quote(names.get(column))
                : "column " + (column + 1);
    }
}
