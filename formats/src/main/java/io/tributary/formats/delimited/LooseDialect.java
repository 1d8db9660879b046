package io.tributary.formats.delimited;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Comments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Delimited lines whose separator is detected line by line: those of a Kafka record, and those among JSON lines. */
public final class LooseDialect implements Dialect {
    private final ColumnFinder finder;
    private final boolean amongJson;
    private final boolean binding;
    private final boolean optionsName;
    private final char given;
    private final @Nullable Boolean header;

    private boolean first;
    private @Nullable Columns named;
    private int namedWidth;
    private char namedSeparator;

    /** The latest header and its columns. They save time and never change a result. */
    private Row lastHeader = new Row();

    private @Nullable Columns lastNamed;

    public LooseDialect(Content content, FormatOptions options, ColumnFinder finder, boolean amongJson) {
        Character option = options.separator();
        this.finder = finder;
        this.amongJson = amongJson;
        this.binding = content == Content.EDGES;
        this.optionsName =
                options.changes().edgeKey() != null || options.changes().opColumn() != null;
        this.given = option == null || (option == Splitter.BLANKS && !binding) ? Separators.DETECT : option;
        this.header = binding ? options.header() : null;
    }

    /** Forgets any header, and allows one on the next line. */
    public void reset() {
        first = true;
        named = null;
    }

    public boolean sawHeader() {
        return named != null;
    }

    @Override
    public List<String> names() {
        return lastHeader.texts();
    }

    @Override
    public char separator() {
        return named != null ? namedSeparator : given;
    }

    @Override
    public char separator(byte[] bytes, int from, int to) throws BadRecord {
        boolean known = named != null || (given != Separators.DETECT && (binding || occurs(bytes, from, to)));
        return known ? separator() : Separators.ofLine(bytes, from, to);
    }

    @Override
    public @Nullable Columns columns(Row row) throws BadRecord {
        if (named != null) {
            TableDialect.checkNoWider(row, namedWidth);
            return named;
        }
        boolean mayBeHeader = first;
        first = false;
        if (mayBeHeader && (header != null ? header : isHeader(row))) {
            if (lastNamed == null || !row.hasSameTexts(lastHeader)) {
                lastHeader = Row.of(row.texts());
                lastNamed = finder.inHeader(row.texts());
            }
            named = lastNamed;
            namedWidth = row.size();
            namedSeparator = row.separator();
            return null;
        }
        if (row.separator() == Splitter.BLANKS && given != Splitter.BLANKS) {
            refuseProse(row);
        }
        if (row.size() > 2 && !finder.isGuided() && isArrow(row, 1)) {
            throw new BadRecord("the second field is an arrow and no id; to read such lines, pass --columns 1,3");
        }
        return finder.byPosition(row.width());
    }

    /** A warning in a log would come once, and the lines that follow would be lost uncounted. */
    @Override
    public void checkComment(String comment) throws BadRecord {
        if (!amongJson && Comments.isLikeARecord(comment)) {
            throw new BadRecord("the line could be a comment or a record; " + Comments.REMEDY);
        }
    }

    /** Any sentence splits at spaces, so more than that is asked of a line before it may join two vertices. */
    private void refuseProse(Row row) throws BadRecord {
        if (amongJson) {
            throw new BadRecord("the line is neither JSON nor a pair with a comma");
        }
        for (int field = 2; field < row.size() && !finder.isGuided(); field++) {
            if (row.isEmpty(field) || "0123456789+-.".indexOf(row.bytes()[row.from(field)]) < 0) {
                throw new BadRecord(
                        "the line is more than two words and numbers; if it is an edge, pass --columns 1,2");
            }
        }
    }

    private static boolean isArrow(Row row, int field) {
        int length = row.length(field);
        return length > 0
                && !Character.isLetterOrDigit(row.bytes()[row.to(field) - 1])
                && Separators.ARROW.matcher(row.text(field)).matches();
    }

    /** Only names that no one would take for ids count, and plain records are passed without allocation. */
    private boolean isHeader(Row row) {
        if (row.size() > Columns.MAX) {
            return false;
        }
        if (finder.needsHeader()) {
            return row.hasSameTexts(lastHeader) || finder.namesOtherParts(row) || finder.isNamedBy(row.texts());
        }
        int names = 0;
        for (int field = 0; field < row.size(); field++) {
            names += isName(row, field) ? 1 : 0;
        }
        return names >= 2 || ((names == 1 || optionsName) && finder.namesOtherParts(row));
    }

    private static boolean isName(Row row, int field) {
        int length = row.length(field);
        if (length < 2 || row.bytes()[row.to(field) - 1] <= '9') {
            return false;
        }
        return row.hasAt(field, length - 3, "_id")
                || switch (length) {
                    case 2 -> row.is(field, "to");
                    case 3 -> row.is(field, "src") || row.is(field, "dst");
                    case 4 -> row.is(field, "from") || row.is(field, "dest");
                    case 6 -> row.is(field, "source") || row.is(field, "target") || row.is(field, "vertex");
                    default -> row.is(field, "destination") || row.is(field, "component");
                };
    }

    private boolean occurs(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == given) {
                return true;
            }
        }
        return false;
    }
}
