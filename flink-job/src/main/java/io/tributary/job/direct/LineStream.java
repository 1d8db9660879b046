package io.tributary.job.direct;

import io.tributary.formats.output.Line;
import io.tributary.job.file.TargetStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Lines on their way to a file or to standard output. Unlike a {@link BufferedOutputStream}, it takes no lock for each. */
final class LineStream implements Closeable {
    private final TargetStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    LineStream(TargetStream out) {
        this.out = out;
    }

    /** The stream itself, for what has no lines. */
    OutputStream bytes() {
        return out;
    }

    void write(Line line) {
        byte[] text = line.value();
        try {
            if (text.length >= buffer.length - size) {
                flush();
            }
            if (text.length >= buffer.length) {
                out.write(text);
            } else {
                System.arraycopy(text, 0, buffer, size, text.length);
                size += text.length;
            }
            buffer[size++] = '\n';
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file that is about to take another's place must be on the disk first. */
    void finish() throws IOException {
        flush();
        out.force();
    }

    private void flush() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }

    @Override
    public void close() {
        out.close();
    }
}
