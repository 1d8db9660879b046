package io.tributary.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.bytes.ChunkedStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/**
 * A stream in any character set, as UTF-8. What cannot be decoded becomes a byte that UTF-8 never holds, so that its
 * record is refused and no two ids become one.
 */
final class Transcoder extends ChunkedStream {
    private static final int CHUNK = 1 << 13;
    private static final byte UNREADABLE = (byte) 0xFF;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer raw = ByteBuffer.allocate(CHUNK).flip();
    private final CharBuffer chars = CharBuffer.allocate(CHUNK);
    private final ByteBuffer utf8 = ByteBuffer.allocate(3 * CHUNK + 1);
    private boolean hungry = true;
    private boolean ended;

    Transcoder(InputStream in, Charset charset) {
        this.in = in;
        this.decoder = charset.newDecoder();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    @Override
    protected @Nullable ByteBuffer nextChunk() throws IOException {
        if (hungry) {
            if (ended) {
                return null;
            }
            raw.compact();
            int count = in.read(raw.array(), raw.position(), raw.remaining());
            ended = count < 0;
            raw.position(raw.position() + Math.max(count, 0)).flip();
        }
        CoderResult result = decoder.decode(raw, chars.clear(), ended);
        hungry = result.isUnderflow();
        boolean encoded =
                !UTF_8.newEncoder().encode(chars.flip(), utf8.clear(), true).isError();
        if (result.isError()) {
            // The JDK counts the unit after half a surrogate pair as malformed too, and it may be a line break.
            int length = decoder.charset().name().contains("UTF-16") ? 2 : result.length();
            raw.position(raw.position() + Math.min(length, result.length()));
        }
        if (result.isError() || !encoded) {
            utf8.put(UNREADABLE);
        }
        return utf8.flip();
    }
}
