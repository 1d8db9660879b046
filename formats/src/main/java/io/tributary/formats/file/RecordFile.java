package io.tributary.formats.file;

import io.tributary.core.IdType;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.detect.Declaration;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** An open file whose form has been worked out and announced, read a bounded number of records at a time. */
public interface RecordFile extends RecordSource, Closeable {
    /** About how much one {@link #read} takes in. */
    int BYTES_PER_READ = 1 << 20;

    /** Opens a file and sends the note on how it is read. */
    static RecordFile open(InputFile input, Content content, IdType<?> ids, FormatOptions options, Findings findings)
            throws IOException {
        try {
            RecordFile binary = BinaryFile.open(input, content, options, findings);
            return binary != null ? binary : PlainFile.open(input, content, ids, options, findings);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** What the file declares of its graph. */
    default Declaration declaration() {
        return Declaration.NONE;
    }

    /** Hands over up to {@code max} records or about 1 MB, and returns false once there are no more. */
    boolean read(int max, RecordHandler handler) throws IOException;
}
