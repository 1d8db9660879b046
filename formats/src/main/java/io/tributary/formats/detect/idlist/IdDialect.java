package io.tributary.formats.detect.idlist;

import io.tributary.formats.BadRecord;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.Separators;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;

/** The lines of a list with one id each. */
final class IdDialect implements Dialect {
    private static final Columns FIRST = Columns.lone(0);

    @Override
    public char separator() {
        return '\t';
    }

    /** A space or a pipe is a part of the id. */
    @Override
    public char separator(byte[] bytes, int from, int to) throws BadRecord {
        char found = Separators.ofLine(bytes, from, to);
        return found == Splitter.BLANKS || found == '|' ? ',' : found;
    }

    @Override
    public Columns columns(Row row) throws BadRecord {
        if (row.width() > 1) {
            throw new BadRecord("expected one id, found " + row.width() + " fields; put an id that holds a separator"
                    + " in double quotes, or add a header that calls one column id");
        }
        return FIRST;
    }
}
