package io.tributary.job.direct;

import io.tributary.formats.output.Line;
import io.tributary.job.file.RetryingOutputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Lines on their way to a file or to standard output. Unlike the JDK's buffer, fastutil's takes no lock for each. */
record LineStream(RetryingOutputStream bytes, FastBufferedOutputStream buffer) {
    LineStream(RetryingOutputStream bytes) {
        this(bytes, new FastBufferedOutputStream(bytes, 1 << 16));
    }

    void write(Line line) {
        try {
            buffer.write(line.value());
            buffer.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file that is about to take another's place must be on the disk first. */
    void finish() throws IOException {
        buffer.flush();
        bytes.force();
    }
}
