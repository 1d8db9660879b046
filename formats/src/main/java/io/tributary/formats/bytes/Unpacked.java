package io.tributary.formats.bytes;

import io.tributary.formats.BadInputException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The content of a packed file. Damage is the user's to mend, so it is bad input, whereas a failure of the storage stays one. */
public final class Unpacked extends InputStream {
    private final String name;
    private final Packing packing;
    private final InputStream content;
    private boolean storageFailed;
    private boolean drained;

    public Unpacked(String name, Packing packing, InputStream packed) throws IOException {
        this.name = name;
        this.packing = packing;
        try {
            this.content = packing.unpack(new Watched(packed));
        } catch (IOException e) {
            throw explained(e);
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
            return content.read(into, from, length);
        } catch (IOException e) {
            throw explained(e);
        }
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private BadInputException explained(IOException cause) throws IOException {
        if (storageFailed) {
            throw cause;
        }
        String message = String.valueOf(cause.getMessage());
        String problem = message.contains("memory")
                ? "packed with a window above the limit of 128 MiB"
                : cause instanceof EOFException || drained ? "cut off" : "damaged (" + message + ")";
        return new BadInputException(name + ": the " + packing + " data is " + problem);
    }

    private final class Watched extends FilterInputStream {
        Watched(InputStream packed) {
            super(packed);
        }

        @Override
        public int read() throws IOException {
            storageFailed = true;
            return returned(super.read());
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            storageFailed = true;
            return returned(super.read(into, from, length));
        }

        private int returned(int result) {
            storageFailed = false;
            drained = result < 0;
            return result;
        }
    }
}
