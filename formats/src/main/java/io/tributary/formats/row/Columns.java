package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of an edge or a query are in a row. A part that the row lacks is at {@link #NONE}.
 *
 * @param src one end
 * @param dst the other end
 * @param time the time of an edge, or the time that a query asks about
 * @param vertex the id in a record that has only one
 * @param marks the other parts of a query
 * @param change the other parts of an edge
 * @param links where the ids are, if it is an event and has no ends
 * @param parts the other fields that are read
 * @param names what the fields are called, if they have names
 * @param problem why the ends or the time could not be told; if only the time, the ends are still given
 */
public record Columns(
        int src,
        int dst,
        int time,
        int vertex,
        Marks marks,
        ChangeColumns change,
        @Nullable LinkColumns links,
        Parts parts,
        List<String> names,
        @Nullable String problem) {
    public static final int NONE = -1;

    /** The most fields that a record may name. */
    public static final int MAX = 1 << 14;

    /**
     * The parts of a query that are neither ends nor times.
     *
     * @param id a query's id
     * @param op what a query asks
     * @param at a query's time, if it is called {@code at} and so must not be ignored
     * @param limit the most members that a query asks for
     */
    public record Marks(int id, int op, int at, int limit) {
        public static final Marks ABSENT = new Marks(NONE, NONE, NONE, NONE);
    }

    /** Columns with no other parts. */
    public Columns(int src, int dst, int time, int vertex, @Nullable String problem) {
        this(src, dst, time, vertex, Marks.ABSENT, ChangeColumns.ABSENT, null, Parts.ABSENT, List.of(), problem);
    }

    /** The one field of a list, or {@link #NONE} if it has none or several. */
    static int only(List<Integer> fields) {
        return fields.size() == 1 ? fields.get(0) : NONE;
    }

    public static Columns ends(int src, int dst, int time) {
        return new Columns(src, dst, time, NONE, null);
    }

    public static Columns lone(int vertex) {
        return new Columns(NONE, NONE, NONE, vertex, null);
    }

    public static Columns unknown(String problem) {
        return new Columns(NONE, NONE, NONE, NONE, problem);
    }

    /** The columns of a deleted row of which only the key is known. */
    public static Columns deletedKey(int key) {
        return lone(NONE).with(new ChangeColumns(List.of(), true, NONE, key, ChangeColumns.Old.ABSENT));
    }

    /** The same columns for a row that is known to be deleted. */
    public Columns deleted() {
        return with(new ChangeColumns(change.signs(), true, change.vertex(), change.key(), change.old()));
    }

    Columns with(Marks others) {
        return new Columns(src, dst, time, vertex, others, change, links, parts, names, problem);
    }

    Columns with(LinkColumns ids) {
        return new Columns(src, dst, time, vertex, marks, change, ids, parts, names, problem);
    }

    Columns with(Parts others) {
        return new Columns(src, dst, time, vertex, marks, change, links, others, names, problem);
    }

    Columns named(List<String> fields) {
        return new Columns(src, dst, time, vertex, marks, change, links, parts, fields, problem);
    }

    /** The same columns with both ends, and those of the old row, in other fields. */
    public Columns withEnds(int newSrc, int newDst, int oldSrc, int oldDst) {
        ChangeColumns.Old old = change.old();
        ChangeColumns moved = new ChangeColumns(
                change.signs(),
                change.gone(),
                change.vertex(),
                change.key(),
                new ChangeColumns.Old(old.witness(), oldSrc, oldDst, old.key(), old.exact()));
        return new Columns(
                        newSrc,
                        newDst,
                        time,
                        vertex,
                        marks,
                        change,
                        links,
                        Parts.of(new int[0][], parts.tested(), parts.verdicts()),
                        names,
                        problem)
                .with(moved);
    }

    /** Whether a field can bear on what a row means. A format that stores its fields apart need not read the others. */
    public IntPredicate used() {
        ChangeColumns.Old old = change.old();
        Stream<int[]> lists = Stream.of(
                        parts.joined(),
                        new int[][] {parts.tested(), parts.verdicts()},
                        links == null ? new int[0][] : links.fields(),
                        links == null ? new int[0][] : links.old())
                .flatMap(Arrays::stream);
        Set<Integer> used = Stream.of(
                        IntStream.of(src, dst, time, vertex, marks.id(), marks.op(), marks.at(), marks.limit()),
                        IntStream.of(change.vertex(), change.key(), old.witness(), old.src(), old.dst(), old.key()),
                        change.signs().stream().mapToInt(ChangeColumns.Sign::field),
                        lists.flatMapToInt(Arrays::stream))
                .flatMap(IntStream::boxed)
                .collect(Collectors.toSet());
        return field -> used.contains(field) || used.contains(LinkColumns.EVERY);
    }

    Columns with(ChangeColumns others) {
        ChangeColumns shared = others.equals(ChangeColumns.ABSENT) ? ChangeColumns.ABSENT : others;
        return new Columns(src, dst, time, vertex, marks, shared, links, parts, names, problem);
    }

    /** Whether a row can be nothing but the insert of an edge. */
    @SuppressWarnings("ReferenceEquality") // asked of every row; an equal instance would only take the longer way
    public boolean isPlainEdge() {
        return change == ChangeColumns.ABSENT
                && vertex == NONE
                && src != NONE
                && problem == null
                && parts.tested().length == 0;
    }

    public void check() throws BadRecord {
        if (problem != null) {
            throw new BadRecord(problem);
        }
    }

    /** The columns in words, by name where there are names. */
    public String describe() {
        String ids = src != NONE
                ? "ends in " + end(0, src) + " and " + end(1, dst)
                : vertex != NONE ? "single ids in " + name(vertex) : "no ids in the first record";
        if (links != null) {
            String found = Arrays.stream(links.fields())
                    .filter(places -> places.length > 0)
                    .map(places -> places[0] == LinkColumns.EVERY ? "every field" : name(places[0]))
                    .collect(Collectors.joining(", "));
            ids = found.isEmpty() ? "no ids in the first record" : "events with ids in " + found;
        }
        return time == NONE ? ids : ids + ", time in " + name(time);
    }

    private String end(int end, int field) {
        return parts.joined().length == 0
                ? name(field)
                : Arrays.stream(parts.joined()[end]).mapToObj(this::name).collect(Collectors.joining("+"));
    }

    /** A column as a message calls it. */
    public String name(int column) {
        return column < names.size() && !names.get(column).isEmpty()
                ? BadRecord.quote(names.get(column))
                : "column " + (column + 1);
    }
}
