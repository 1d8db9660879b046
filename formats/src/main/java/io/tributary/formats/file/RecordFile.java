package io.tributary.formats.file;

import io.tributary.core.IdType;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.Reject;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.records.Records;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** An open file whose form has been worked out and announced, read a bounded number of records at a time. */
public final class RecordFile implements RecordSource, Closeable {
    private static final int BYTES_PER_READ = 1 << 20;

    private final TextFile file;
    private final Layout layout;
    private final Records records;

    private RecordFile(TextFile file, Content content, IdType<?> ids, FormatOptions options, Findings findings) {
        this.file = file;
        Probe probe = Probe.of(file, content, ids, options, findings);
        layout = TextFormats.detect(probe);
        records =
                new Records(file.text(), content, file.encoding(), probe.finder(), layout.dialect(), probe.comments());
        byte[] sample = probe.sample().bytes();
        findings.note(file.name() + ": "
                + (sample.length == 0 ? "no records" : file.describe(sample) + ", " + layout.description()));
    }

    /** Opens a file and sends the note on how it is read. */
    public static RecordFile open(
            InputFile input, Content content, IdType<?> ids, FormatOptions options, Findings findings)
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

    public Layout layout() {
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
    public Collection<String> fieldsSeen() {
        return records.fieldsSeen();
    }

    @Override
    public Reject reject(String reason) {
        return new Reject(file.name(), Long.toString(records.line()), reason, records.excerpt());
    }

    /** Hands over up to {@code max} records or about 1 MB, and returns false once there are no more. */
    public boolean read(int max, RecordHandler handler) throws IOException {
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
}
