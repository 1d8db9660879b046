package io.tributary.job.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.IdType;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An open file whose form has been worked out and announced, read a bounded number of records at a time. */
final class RecordFile implements RecordSource, Closeable {
    private static final int BYTES_PER_READ = 1 << 20;
    private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*");

    private final TextFile file;
    private final Layout layout;
    private final Records records;

    private RecordFile(TextFile file, Content content, IdType<?> ids, FormatOptions options, Findings findings) {
        this.file = file;
        ColumnFinder finder = new ColumnFinder(content, options);
        Comments comments = new Comments(content, warning -> findings.warning(file.name() + ": " + warning));
        Preamble preamble = new Preamble(file.text(), comments);
        Sample sample = new Sample(file, content, finder);
        Layout found = json(sample, content, options, finder);
        if (found == null && content == Content.IDS) {
            found = IdDialect.layout(file, sample, finder, ids);
        }
        if (found == null && content == Content.EDGES) {
            found = new GraphFormats(file, sample, finder, options.timed()).detect(preamble.first);
        }
        if (found == null) {
            TableSniffer table = new TableSniffer(file, sample, finder, options, content, ids);
            char separator = preamble.separator != null ? preamble.separator : table.separator();
            List<String> words = words(preamble.last, separator);
            if (!table.isHeaderComment(words, separator)) {
                comments.skipped(preamble.last);
            }
            found = table.layout(separator, words);
        }
        layout = found;
        records = new Records(file.text(), content, file.encoding(), finder, layout.dialect(), comments);
        findings.note(file.name() + ": "
                + (sample.bytes().length == 0
                        ? "no records"
                        : file.describe(sample.bytes()) + ", " + layout.description()));
    }

    /** Opens a file and sends the note on how it is read. */
    static RecordFile open(InputFile input, Content content, IdType<?> ids, FormatOptions options, Findings findings)
            throws IOException {
        try {
            TextFile file = new TextFile(input, content, options, findings);
            try {
                return new RecordFile(file, content, ids, options, findings);
            } catch (RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    Layout layout() {
        return layout;
    }

    @Override
    public Row row() {
        return records.row();
    }

    @Override
    public @Nullable Columns salvage() {
        return records.salvage();
    }

    @Override
    public Reject reject(String reason) {
        return new Reject(file.name(), Long.toString(records.line()), reason, records.excerpt());
    }

    /** Hands over up to {@code max} records or about 1 MB, and returns false once there are no more. */
    boolean read(int max, RecordHandler handler) throws IOException {
        try {
            long stop = records.consumed() + BYTES_PER_READ;
            for (int count = 0; count < max && records.consumed() < stop; count++) {
                if (!records.handNextTo(handler)) {
                    return false;
                }
            }
            return true;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static @Nullable Layout json(Sample sample, Content content, FormatOptions options, ColumnFinder finder) {
        Text text = new Text(sample.bytes());
        if (!JsonBounds.startsValue(text, text.afterBlanks(0))) {
            return null;
        }
        Dialect others = new LooseDialect(content, options, finder, true);
        Records first = sample.records(',');
        try {
            boolean any = first.next() && first.isJson();
            return new Layout(others, any ? "JSON; " + first.columns().describe(first.names()) : "JSON");
        } catch (BadRecord reportedWhenReadInEarnest) {
            return new Layout(others, "JSON");
        }
    }

    /** The fields of a comment, were it a header. */
    private static List<String> words(String comment, char separator) {
        byte[] line = comment.replaceFirst("^[#%]+", "").getBytes(UTF_8);
        Row row = new Row();
        try {
            return Splitter.split(line, 0, line.length, separator, row) ? row.texts() : List.of();
        } catch (BadRecord noHeader) {
            return List.of();
        }
    }

    /** What comes before the first record or title: blank lines, comments, and Excel's {@code sep=} line. */
    private static final class Preamble {
        private String first = "";
        private String last = "";
        private @Nullable Character separator;

        Preamble(Text text, Comments comments) {
            while (text.at(0) != Text.END) {
                int indent = text.afterBlanks(0);
                int length = text.lineEnd(0);
                String line = Utf8.excerpt(text.bytes(), text.start(), text.start() + length);
                Matcher excel = EXCEL_SEPARATOR.matcher(line);
                if (comments.startAt(text, indent)) {
                    comments.skipped(last);
                    last = line.strip();
                    first = first.isEmpty() ? last : first;
                } else if (excel.matches()
                        && FormatOptions.canSeparate(excel.group(1).charAt(0))) {
                    separator = excel.group(1).charAt(0);
                } else if (indent < length || length > Text.MAX_RECORD) {
                    return;
                }
                text.skipLine(length);
            }
        }
    }
}
