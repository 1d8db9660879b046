package io.tributary.job.direct;

import io.tributary.formats.output.Line;
import io.tributary.job.file.OutputFile;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Lines on their way to a file or to standard output. Unlike a {@link BufferedOutputStream}, it takes no lock for each. */
final class LineStream implements Closeable {
    private final OutputStream out;
    private final @Nullable FileChannel regularFile;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    private LineStream(OutputStream out, @Nullable FileChannel regularFile) {
        this.out = out;
        this.regularFile = regularFile;
    }

    static LineStream toStandardOutput() {
        return new LineStream(System.out, null);
    }

    static LineStream to(String path) throws IOException {
        boolean device = OutputFile.isDevice(Path.of(path));
        FileOutputStream out = new FileOutputStream(path, device);
        return new LineStream(out, device ? null : out.getChannel());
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
        if (regularFile != null) {
            regularFile.force(false);
        }
    }

    private void flush() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
        if (out instanceof PrintStream standard && standard.checkError()) {
            throw new IOException("standard output is closed");
        }
    }

    @Override
    public void close() throws IOException {
        if (!(out instanceof PrintStream)) {
            out.close();
        }
    }
}
