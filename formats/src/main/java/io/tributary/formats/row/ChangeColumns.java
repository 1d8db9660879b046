package io.tributary.formats.row;

import static io.tributary.formats.row.Columns.NONE;

import java.util.List;

/**
 * Where a row of edges says how it changes the graph. A part that the row lacks is at {@link Columns#NONE}.
 *
 * @param signs the fields that may tell the operation, the most trusted first
 * @param gone whether the row is by its very form one that was deleted, as a {@code before} without an {@code after} is
 * @param vertex the field {@code vertex}, whatever {@code --columns} says; looked for only under deletions
 * @param key the field that {@code --edge-key} names
 * @param old the row as it was before an update
 */
public record ChangeColumns(List<Sign> signs, boolean gone, int vertex, int key, Old old) {
    public static final ChangeColumns ABSENT = new ChangeColumns(List.of(), false, NONE, NONE, Old.ABSENT);

    /** What a sign is, in order of trust. */
    public enum Kind {
        /** It holds the operation and nothing else. */
        OPERATION,
        /** It is named as change feeds name their operation, but may hold words of its own. */
        LIKELY,
        /** It as often holds the name of an event, in which {@code update} or {@code block} changes no edge. */
        POSSIBLE,
        /** It has no name, and stands where an operation would be mistaken for an end or passed over. */
        UNNAMED,
        /** It is true for a deleted row. */
        DELETED,
        /** It has a value for a deleted row. */
        DELETED_AT
    }

    /**
     * A field that may tell the operation.
     *
     * @param field where it is, or {@link Columns#NONE} if {@code --op-column} names a field that the row lacks
     * @param name what {@code --op-column} would call it
     * @param kind what it is
     */
    public record Sign(int field, String name, Kind kind) {}

    /**
     * The parts of a row as they were.
     *
     * @param witness a field that is not empty if the record has an old row
     * @param src one end
     * @param dst the other end
     * @param key the key
     * @param exact whether a null there was a null, and not a value that the database left out
     */
    public record Old(int witness, int src, int dst, int key, boolean exact) {
        static final Old ABSENT = new Old(NONE, NONE, NONE, NONE, false);
    }

    /** Whether a row says outright that it adds nothing, and so may do without a time and even without ends. */
    public boolean addsNothing(Row row) {
        return signs.stream()
                .filter(sign -> sign.kind() != Kind.UNNAMED && sign.kind().compareTo(Kind.DELETED) < 0)
                .map(sign -> Operation.in(row, sign.field()))
                .anyMatch(operation -> operation != null && !operation.adds());
    }

    /** Whether a field is the key or may tell the operation. */
    public boolean claims(int field) {
        return field == key || signs.stream().anyMatch(sign -> sign.field() == field);
    }

    /** Whether a field is the key, or is named as a sign. */
    public boolean isPartOfChange(int field) {
        return field == key || signs.stream().anyMatch(sign -> sign.field() == field && sign.kind() != Kind.UNNAMED);
    }
}
