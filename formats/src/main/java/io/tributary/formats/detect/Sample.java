package io.tributary.formats.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.TableDialect;
import io.tributary.formats.records.Records;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.Encoding;
import io.tributary.formats.text.Text;
import io.tributary.formats.text.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The first records of a file, which can be split in several ways without moving the file's cursor. */
public final class Sample {
    private static final int BYTES = 1 << 16;
    private static final int ROWS = 200;

    private final byte[] bytes;
    private final long firstLine;
    private final Content content;
    private final FormatOptions options;
    private final boolean whole;
    private final Encoding encoding;
    private final ColumnFinder finder;
    private final Map<Character, List<Line>> splits = new HashMap<>();

    /**
     * A delimited record.
     *
     * @param fields its fields
     * @param number its line in the file
     * @param end the offset after it
     */
    public record Line(List<String> fields, long number, int end) {
        /** The number of fields up to the last that is not empty. */
        public int width() {
            int width = fields.size();
            while (width > 0 && fields.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        public long filled() {
            return fields.stream().filter(field -> !field.isEmpty()).count();
        }

        public String field(int index) {
            return index < fields.size() ? fields.get(index) : "";
        }
    }

    Sample(TextFile file, Content content, FormatOptions options, ColumnFinder finder) {
        Text text = file.text();
        this.options = options;
        this.whole = text.at(BYTES) == Text.END;
        this.bytes = text.peek(whole ? BYTES : text.lineEnd(BYTES));
        this.firstLine = text.line();
        this.content = content;
        this.encoding = file.encoding().trial();
        this.finder = finder;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Whether {@link #bytes} are the rest of the file. */
    public boolean isWhole() {
        return whole;
    }

    /** The lines as they stand, blank ones too, with one character for each byte. */
    public Stream<String> rawLines() {
        return new String(bytes, ISO_8859_1).lines();
    }

    /** The delimited records that a separator can split. */
    public List<Line> lines(char separator) {
        return splits.computeIfAbsent(separator, this::split);
    }

    /** A cursor at the start, for which any row passes. */
    public Records records(char separator) {
        Dialect any = new TableDialect(separator, Columns.lone(0), TableDialect.ANY_WIDTH);
        return new Records(
                new Text(bytes),
                content,
                encoding,
                finder,
                any,
                new Comments(content, options, warning -> {}),
                warning -> {});
    }

    private List<Line> split(char separator) {
        List<Line> lines = new ArrayList<>();
        Records records = records(separator);
        for (int seen = 0; seen < ROWS; seen++) {
            try {
                if (!records.next()) {
                    break;
                }
            } catch (BadRecord reportedWhenReadInEarnest) {
                continue;
            }
            if (!records.isJson() && records.row().size() <= Columns.MAX) {
                lines.add(new Line(records.row().texts(), firstLine + records.line() - 1, (int) records.consumed()));
            }
        }
        return lines;
    }
}
