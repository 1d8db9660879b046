package io.tributary.formats.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream whose bytes a subclass makes one chunk at a time, as they are read. */
public abstract class ChunkedStream extends InputStream {
    private @Nullable ByteBuffer chunk;

    /** A stream that starts with these bytes. */
    protected ChunkedStream(byte... first) {
        chunk = ByteBuffer.wrap(first);
    }

    /** The next bytes, which may be none, or null at the end. It is called once the last chunk has been read. */
    protected abstract @Nullable ByteBuffer nextChunk() throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public final int read(byte[] into, int from, int length) throws IOException {
        while (chunk != null && !chunk.hasRemaining()) {
            chunk = nextChunk();
        }
        if (chunk == null) {
            return -1;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(into, from, count);
        return count;
    }
}
