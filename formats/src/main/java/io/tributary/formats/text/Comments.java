package io.tributary.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells comments from records, and warns of comments that may have been meant as records. */
public final class Comments {
    public static final String REMEDY =
            "to read such lines as rows, pass --no-comments, or put their first id in double quotes";

    private static final Pattern LIKE_A_RECORD = Pattern.compile("[#%][^\\s#%,;|][^\\s,;|]*+([,;|\\t].*\\S.*| \\S+)");

    private static final int LONGEST_ERROR = 8;

    private final Content content;
    private final Consumer<String> warnings;
    private final boolean allowed;
    private long suspects;
    private long lastLine;

    public Comments(Content content, FormatOptions options, Consumer<String> warnings) {
        this.content = content;
        this.allowed = options.selection().comments();
        this.warnings = warnings;
    }

    /** Whether a comment may start with a character. */
    public static boolean mayStartWith(int first) {
        return first == '#' || first == '%' || first == '/';
    }

    /** Whether a comment starts at an offset. Among ids to block, {@code #none} is an id, so a space must follow. */
    public boolean startAt(Text text, int offset) {
        int first = text.at(offset);
        if (!allowed || !mayStartWith(first)) {
            return false;
        }
        int next = text.at(offset + 1);
        if (first == '/') {
            return next == '/' && text.at(offset + 2) == ' ';
        }
        if (content == Content.IDS) {
            return Text.isBlank(next) || Text.endsLine(next);
        }
        String start = new String(text.peek(offset + LONGEST_ERROR), ISO_8859_1);
        return !Formulas.CELL_ERROR
                .matcher(start)
                .region(offset, start.length())
                .lookingAt();
    }

    /** Whether a comment may have been meant as a record, as {@code #tag,alice} may. */
    public static boolean isLikeARecord(String comment) {
        return LIKE_A_RECORD.matcher(comment).matches();
    }

    /** Takes note of a comment that was passed over, and of its line. */
    public void skipped(String comment, long line) {
        if (!isLikeARecord(comment)) {
            return;
        }
        lastLine = line;
        if (suspects++ == 0) {
            warnings.accept("skipped " + BadRecord.quote(comment) + " on line " + line
                    + " and any lines like it as comments; " + REMEDY);
        }
    }

    /** How many of those may have been meant as records. */
    public long suspects() {
        return suspects;
    }

    /** The line of the last of them. */
    public long lastLine() {
        return lastLine;
    }
}
