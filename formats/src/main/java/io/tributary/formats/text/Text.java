package io.tributary.formats.text;

import io.tributary.formats.bytes.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a stream or a slice of bytes, which counts lines. Callers look ahead of it by offsets, at most a
 * little further than {@link #MAX_RECORD}, which bounds the buffer. Looking ahead may move the bytes.
 */
public final class Text {
    public static final int MAX_RECORD = 1 << 20;
    public static final int END = -1;

    private static final int FIRST_BUFFER = 1 << 17;

    private @Nullable InputStream in;
    private byte[] bytes;
    private int start;
    private int limit;
    private long dropped;
    private long line = 1;
    private boolean ascii;
    private byte lastByte = '\n';

    /** A cursor whose methods throw {@link UncheckedIOException} if the stream fails. */
    Text(InputStream in, long firstLine) {
        this.line = firstLine;
        this.in = in;
        this.bytes = new byte[FIRST_BUFFER];
    }

    public Text(byte[] bytes) {
        this.bytes = bytes;
        this.limit = bytes.length;
    }

    /** Starts again on a slice, which is never written to. */
    public void reset(byte[] slice, int from, int to) {
        bytes = slice;
        start = from;
        limit = to;
        dropped = -from;
        line = 1;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Where the cursor is in {@link #bytes}. */
    public int start() {
        return start;
    }

    /** Where the bytes that have been read end in {@link #bytes}. */
    public int limit() {
        return limit;
    }

    /** Whether nothing follows {@link #limit}. */
    public boolean isWhole() {
        return in == null;
    }

    /** Whether a stream that has been read to its end had no line break there. */
    public boolean endsInMidLine() {
        return !endsLine(lastByte & 0xFF);
    }

    /** Moves over as many bytes as lie ready, up to a count, and copies them. Returns how many, or {@link #END}. */
    public int read(byte[] into, int from, int count) {
        if (at(0) == END) {
            return END;
        }
        int taken = Math.min(count, limit - start);
        System.arraycopy(bytes, start, into, from, taken);
        start += taken;
        return taken;
    }

    /** The number of bytes behind the cursor. */
    public long consumed() {
        return dropped + start;
    }

    public long line() {
        return line;
    }

    /** The byte at an offset, or {@link #END}. */
    public int at(int ahead) {
        return ahead < limit - start || fill(ahead) ? bytes[start + ahead] & 0xFF : END;
    }

    /** A copy of the next bytes: {@code count} of them, or all that are left. */
    public byte[] peek(int count) {
        at(count);
        return Arrays.copyOfRange(bytes, start, start + Math.min(count, limit - start));
    }

    /** The first offset from {@code ahead} on that holds neither a space nor a tab. */
    public int afterBlanks(int ahead) {
        int offset = ahead;
        while (offset <= MAX_RECORD && isBlank(at(offset))) {
            offset++;
        }
        return offset;
    }

    /** The first offset from {@code ahead} on at which a line ends, or one above {@link #MAX_RECORD}. */
    public int lineEnd(int ahead) {
        ascii = true;
        for (int offset = ahead; offset <= MAX_RECORD; offset++) {
            offset = Words.afterPrintable(bytes, start + offset, limit) - start;
            if (offset > MAX_RECORD) {
                break; // how far beyond the limit the buffer happens to reach must not show
            }
            int c = at(offset);
            if (endsLine(c)) {
                return offset;
            }
            ascii &= c < 0x80;
        }
        return MAX_RECORD + 1;
    }

    /** Whether the last {@link #lineEnd} passed only ASCII. */
    public boolean wasAscii() {
        return ascii;
    }

    /** Moves over bytes that have been looked at. */
    public void skip(int count) {
        for (int i = 0; i < count; i++) {
            int c = at(i);
            if (c == '\n' || (c == '\r' && at(i + 1) != '\n')) {
                line++;
            }
        }
        start += count;
    }

    /** Moves to the next line, however far it is. The first {@code known} bytes hold no line break. */
    public void skipLine(int known) {
        start += known;
        int c = at(0);
        while (!endsLine(c)) {
            int length = lineEnd(0);
            start += length;
            c = at(0);
        }
        int length = c == END ? 0 : c == '\r' && at(1) == '\n' ? 2 : 1;
        start += length;
        line++;
    }

    /** Moves over byte-order marks, which files that were joined have in the middle too. */
    public void skipByteOrderMarks() {
        while (at(0) == 0xEF && at(1) == 0xBB && at(2) == 0xBF) {
            start += 3;
        }
    }

    public static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    public static boolean endsLine(int c) {
        return c == '\n' || c == '\r' || c == END;
    }

    private boolean fill(int ahead) {
        while (in != null && ahead >= limit - start) {
            if (limit == bytes.length) {
                byte[] roomy = start < bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
                System.arraycopy(bytes, start, roomy, 0, limit - start);
                bytes = roomy;
                dropped += start;
                limit -= start;
                start = 0;
            }
            try {
                int count = in.read(bytes, limit, bytes.length - limit);
                if (count < 0) {
                    in = null;
                } else {
                    limit += count;
                    lastByte = count == 0 ? lastByte : bytes[limit - 1];
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return ahead < limit - start;
    }
}
