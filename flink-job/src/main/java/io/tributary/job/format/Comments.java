package io.tributary.job.format;

import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells comments from records, and warns once of a comment that may have been meant as a record. */
final class Comments {
    private static final Pattern LIKE_A_RECORD = Pattern.compile("[#%][^\\s#%,;|]+([,;|\\t].*\\S.*| \\S+)");

    private final Content content;
    private final Consumer<String> warnings;
    private boolean warned;

    Comments(Content content, Consumer<String> warnings) {
        this.content = content;
        this.warnings = warnings;
    }

    /** Whether a comment starts at an offset. Among ids to block, {@code #N/A} is an id, so a space must follow. */
    boolean startAt(Text text, int offset) {
        int first = text.at(offset);
        if (first != '#' && first != '%') {
            return false;
        }
        int next = text.at(offset + 1);
        return content != Content.IDS || Text.isBlank(next) || Text.endsLine(next);
    }

    /** Takes note of a comment that was passed over. */
    void skipped(String comment) {
        if (!warned && LIKE_A_RECORD.matcher(comment).matches()) {
            warned = true;
            warnings.accept("skipped " + BadRecord.quote(comment)
                    + " and any lines like it as comments; put an id that starts with # or % in double quotes");
        }
    }
}
