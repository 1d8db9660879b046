package io.tributary.formats.bytes;

import io.tributary.formats.BadInputException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The content of a gzip file, of any number of members. Damage is the user's to mend, so it is bad input. */
public final class Gunzip extends InputStream {
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final InputStream unpacked;

    public Gunzip(String name, InputStream packed) throws IOException {
        this.name = name;
        try {
            this.unpacked = new GZIPInputStream(
                    new FilterInputStream(packed) {
                        /** Java 17 looks for a further member only if this is positive, which no stream promises. */
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    BUFFER);
        } catch (EOFException | ZipException e) {
            throw damaged(name, e);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        try {
            return unpacked.read(into, from, length);
        } catch (EOFException | ZipException e) {
            throw damaged(name, e);
        }
    }

    @Override
    public void close() throws IOException {
        unpacked.close();
    }

    private static BadInputException damaged(String name, IOException cause) {
        return new BadInputException(name + ": the gzip data is "
                + (cause instanceof EOFException ? "cut off" : "damaged (" + cause.getMessage() + ")"));
    }
}
