package io.tributary.formats.detect;

import io.tributary.formats.FormatOptions;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What comes before the first record or title: blank lines, comments, and Excel's {@code sep=} line.
 *
 * @param firstComment the first comment, which may name the format; empty if there is none
 * @param lastComment the last, which may be a header, and so has not gone to {@link Comments#skipped}
 * @param lastLine its line
 * @param separator what a {@code sep=} line gives
 */
public record Preamble(
        String firstComment,
        String lastComment,
        long lastLine,
        @Nullable Character separator) {
    private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*");

    /** Moves the cursor over the preamble. */
    static Preamble read(Text text, Comments comments) {
        String first = "";
        String last = "";
        long lastLine = 0;
        Character separator = null;
        while (text.at(0) != Text.END) {
            int indent = text.afterBlanks(0);
            int length = text.lineEnd(0);
            String line = Utf8.excerpt(text.bytes(), text.start(), text.start() + length);
            Matcher excel = EXCEL_SEPARATOR.matcher(line);
            if (comments.startAt(text, indent)) {
                comments.skipped(last, lastLine);
                lastLine = text.line();
                last = line.strip();
                first = first.isEmpty() ? last : first;
            } else if (excel.matches()
                    && FormatOptions.canSeparate(excel.group(1).charAt(0))) {
                separator = excel.group(1).charAt(0);
            } else if (indent < length || length > Text.MAX_RECORD) {
                break;
            }
            text.skipLine(length);
        }
        return new Preamble(first, last, lastLine, separator);
    }
}
