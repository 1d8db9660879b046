package io.tributary.formats.row.select;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;

/** Makes one field of each end that {@code --columns A+B,C+D} gives in pieces, in a copy of the row. */
public final class Joiner {
    private static final byte[] COLON = {':'};

    private final Row joined = new Row();

    /** Hands a row on, with its ends joined if they are in pieces. */
    public void handOn(Row row, Columns columns, RecordHandler handler) throws BadRecord {
        int[][] ends = columns.parts().joined();
        if (ends.length == 0) {
            handler.accept(row, columns);
            return;
        }
        joined.clear();
        for (int field = 0; field < row.size(); field++) {
            joined.add(row.bytes(), row.from(field), row.to(field), row.kind(field));
        }
        // A field that the row lacks must not turn into one of the new ones.
        while (joined.size() <= Math.max(columns.time(), columns.change().key())) {
            joined.add("", Row.Kind.NULL);
        }
        handler.accept(
                joined, columns.withEnds(add(row, ends[0]), add(row, ends[1]), add(row, ends[2]), add(row, ends[3])));
    }

    /** Returns the new field. It is no id if one of the pieces is none. */
    private int add(Row row, int[] pieces) {
        if (pieces.length == 0) {
            return Columns.NONE;
        }
        for (int piece : pieces) {
            if (!row.has(piece)) {
                return Columns.MAX + 1;
            }
            if (Ids.isVacant(row, piece) || row.kind(piece) == Row.Kind.OTHER) {
                joined.add(row.bytes(), row.from(piece), row.to(piece), row.kind(piece));
                return joined.size() - 1;
            }
        }
        joined.add(row.bytes(), row.from(pieces[0]), row.to(pieces[0]), Row.Kind.QUOTED);
        for (int i = 1; i < pieces.length; i++) {
            joined.extend(COLON, 0, 1);
            joined.extend(row.bytes(), row.from(pieces[i]), row.to(pieces[i]));
        }
        return joined.size() - 1;
    }
}
