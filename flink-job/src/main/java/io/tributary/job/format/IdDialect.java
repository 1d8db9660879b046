package io.tributary.job.format;

import io.tributary.core.IdType;
import java.util.List;

/** The lines of a list of ids: one id each, or a table whose header names the column of ids. */
final class IdDialect implements Dialect {
    private static final Columns FIRST = Columns.lone(0);

    private IdDialect() {}

    /** The layout of a list, with the cursor moved past any header. */
    static Layout layout(TextFile file, Sample sample, ColumnFinder finder, IdType<?> ids) {
        for (char separator : Separators.MARKS.toCharArray()) {
            Sample.Line header = sample.lines(separator).stream()
                    .filter(line -> line.filled() > 1)
                    .findFirst()
                    .orElse(null);
            if (header != null && isOnTop(header, sample.lines(separator))) {
                Columns columns = finder.inHeader(header.fields());
                if (columns.problem() == null) {
                    file.text().skip(header.end());
                    return new Layout(
                            new TableDialect(separator, columns, header.fields().size(), header.fields(), true),
                            "header on line " + header.number() + "; " + columns.describe(header.fields()));
                }
            }
        }
        List<Sample.Line> lines = sample.lines(',');
        if (lines.isEmpty() || new Names(lines.get(0).fields()).loneIds().isEmpty()) {
            return new Layout(new IdDialect(), "one id a line, no header");
        }
        if (ids == IdType.INT64) {
            file.text().skip(lines.get(0).end());
            return new Layout(
                    new IdDialect(),
                    "one id a line, header on line " + lines.get(0).number());
        }
        // To block a header by mistake is nearly always harmless. To miss a junk id cannot be undone.
        return new Layout(
                new IdDialect(),
                "one id a line, " + BadRecord.quote(lines.get(0).field(0)) + " included");
    }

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

    /** Whether at most a title is above a line, so that no id is lost by taking it for the header. */
    private static boolean isOnTop(Sample.Line header, List<Sample.Line> lines) {
        return lines.stream()
                .takeWhile(line -> line.number() < header.number())
                .allMatch(line -> line.field(0).contains(" ") || line.fields().size() > 1);
    }
}
