package io.tributary.formats.delimited;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.LinkColumns;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Formulas;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a delimited file, which share one separator and one set of columns. */
public final class TableDialect implements Dialect {
    /** The width of a table whose rows may have any number of fields. */
    public static final int ANY_WIDTH = 0;

    public static final String RAGGED = "rows of varying length are an adjacency list and no edge list;"
            + " to read only the first two fields, pass --columns 1,2";

    private final char separator;
    private final Columns columns;
    private final int width;
    private final @Nullable Row header;
    private final boolean headerMayRepeat;
    private final boolean guarded;

    /** A table without a header. */
    public TableDialect(char separator, Columns columns, int width) {
        this(separator, columns, width, null, false);
    }

    /** A table under a header, if one is given. Where files were joined it comes again, and is skipped unless it could be an edge. */
    public TableDialect(
            char separator, Columns columns, int width, @Nullable List<String> header, boolean headerMayRepeat) {
        this.separator = separator;
        this.columns = columns;
        this.width = width;
        this.header = header == null ? null : Row.of(header);
        this.headerMayRepeat = headerMayRepeat;
        this.guarded = header != null && ColumnFinder.areComponents(header);
    }

    @Override
    public List<String> names() {
        return header == null ? List.of() : header.texts();
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public @Nullable Columns columns(Row row) throws BadRecord {
        if (header == null) {
            if (width != ANY_WIDTH && row.size() != width && row.width() != width && row.width() > 1) {
                throw new BadRecord("the line has " + row.width() + " fields and others have " + width + "; " + RAGGED);
            }
            return columns;
        }
        if (headerMayRepeat && row.length(0) == header.length(0) && row.hasSameTexts(header)) {
            return null;
        }
        if (width != ANY_WIDTH) {
            checkNoWider(row, width);
        }
        checkIsEvent(row, header.size());
        for (int field = 0; guarded && field < 2; field++) {
            if (row.hasAt(field, 0, "'") && Formulas.isGuarded(row.text(field))) {
                row.dropFirstByte(field);
            }
        }
        return columns;
    }

    /** One id is enough for an event, so a stray line such as a total or a footer would pass for one. */
    private void checkIsEvent(Row row, int names) throws BadRecord {
        LinkColumns links = columns.links();
        if (row.size() == 1 && names > 1 && separator != Splitter.BLANKS && links != null && !links.takeEvery()) {
            throw new BadRecord("the line has one field and the header " + names
                    + "; if it is an event, give it its empty fields too");
        }
    }

    /** A row wider than its header has a separator inside a field, which may have shifted the ends. */
    static void checkNoWider(Row row, int width) throws BadRecord {
        if (row.size() > width && row.width() > width) {
            throw new BadRecord("the line has " + row.width() + " fields and the header " + width
                    + "; put a field that holds the separator in double quotes, or, unless this is an adjacency list,"
                    + " choose by position with --columns");
        }
    }
}
