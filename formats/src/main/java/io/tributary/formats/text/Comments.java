package io.tributary.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells comments from records, and warns once of a comment that may have been meant as a record. */
public final class Comments {
    public static final String REMEDY = "put an id that starts with # or % in double quotes";

    private static final Pattern LIKE_A_RECORD = Pattern.compile("[#%][^\\s#%,;|]+([,;|\\t].*\\S.*| \\S+)");

    private static final int LONGEST_ERROR = 8;

    private final Content content;
    private final Consumer<String> warnings;
    private boolean warned;

    public Comments(Content content, Consumer<String> warnings) {
        this.content = content;
        this.warnings = warnings;
    }

    /** Whether a comment may start with a character. */
    public static boolean mayStartWith(int first) {
        return first == '#' || first == '%' || first == '/';
    }

    /** Whether a comment starts at an offset. Among ids to block, {@code #none} is an id, so a space must follow. */
    public boolean startAt(Text text, int offset) {
        int first = text.at(offset);
        if (!mayStartWith(first)) {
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

    /** Takes note of a comment that was passed over. */
    public void skipped(String comment) {
        if (!warned && isLikeARecord(comment)) {
            warned = true;
            warnings.accept("skipped " + BadRecord.quote(comment) + " and any lines like it as comments; " + REMEDY);
        }
    }
}
