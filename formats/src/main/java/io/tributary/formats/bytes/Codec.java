package io.tributary.formats.bytes;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/** The ways in which Avro and Parquet compress a block. None unpacks more than it is allowed to. */
public enum Codec {
    NONE,
    SNAPPY,
    DEFLATE,
    GZIP,
    ZSTD,
    BZIP2,
    XZ,
    BROTLI,
    LZ4,

    /** LZ4 in Hadoop's frames, under a name that some writers also gave to the bare form. */
    HADOOP_LZ4;

    private static final int FIRST_GUESS = 1 << 16;

    /** A block holds more than it may. */
    public static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1L;

        TooLargeException() {
            super("a block is larger than it says");
        }
    }

    /**
     * The content of a block, in an array that may be the given one.
     *
     * @param most the most bytes that it may have
     * @param exact whether it is known to have just so many
     * @throws IOException if it is damaged
     */
    public ByteBuffer unpack(byte[] block, int from, int length, int most, boolean exact) throws IOException {
        ByteBuffer content = switch (this) {
            case NONE -> ByteBuffer.wrap(block, from, length);
            case SNAPPY -> snappy(block, from, length, most);
            case LZ4 -> lz4(block, from, length, ByteBuffer.allocate(most)).flip();
            case HADOOP_LZ4 -> hadoopLz4(block, from, length, most);
            default -> streamed(new ByteArrayInputStream(block, from, length), most, exact);
        };
        if (exact && content.remaining() != most) {
            throw new IOException("a block is not as large as it says");
        }
        return content;
    }

    private static ByteBuffer snappy(byte[] block, int from, int length, int most) throws IOException {
        int size = Snappy.uncompressedLength(block, from, length);
        if (size < 0 || size > most) {
            throw new TooLargeException();
        }
        byte[] content = new byte[size];
        return ByteBuffer.wrap(content, 0, Snappy.uncompress(block, from, length, content, 0));
    }

    private static ByteBuffer lz4(byte[] block, int from, int length, ByteBuffer into) throws IOException {
        try {
            int count = LZ4Factory.safeInstance()
                    .safeDecompressor()
                    .decompress(
                            block, from, length, into.array(), into.arrayOffset() + into.position(), into.remaining());
            return into.position(into.position() + count);
        } catch (LZ4Exception e) {
            throw new IOException("the LZ4 data is malformed", e);
        }
    }

    /** Each frame has the length of its content, and then pieces that each have their own. */
    private static ByteBuffer hadoopLz4(byte[] block, int from, int length, int most) throws IOException {
        ByteBuffer frames = ByteBuffer.wrap(block, from, length);
        ByteBuffer content = ByteBuffer.allocate(most);
        try {
            while (frames.hasRemaining()) {
                for (long end = content.position() + Integer.toUnsignedLong(frames.getInt());
                        content.position() < end; ) {
                    int piece = frames.getInt();
                    int start = frames.position();
                    frames.position(start + Objects.checkIndex(piece - 1, frames.remaining()) + 1);
                    lz4(block, start, piece, content);
                }
            }
            return content.flip();
        } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException notFramed) {
            return lz4(block, from, length, content.clear()).flip();
        }
    }

    private ByteBuffer streamed(InputStream packed, int most, boolean exact) throws IOException {
        try (InputStream in = open(packed)) {
            byte[] content = new byte[exact ? most : Math.min(most, FIRST_GUESS)];
            int size = in.readNBytes(content, 0, content.length);
            while (size == content.length && size < most) {
                content = Arrays.copyOf(content, (int) Math.min(most, 4L * size));
                size += in.readNBytes(content, size, content.length - size);
            }
            if (in.read() >= 0) {
                throw new TooLargeException();
            }
            return ByteBuffer.wrap(content, 0, size);
        }
    }

    private InputStream open(InputStream packed) throws IOException {
        return switch (this) {
            case DEFLATE ->
                new InflaterInputStream(packed, new Inflater(true), FIRST_GUESS / 8) {
                    @Override
                    public void close() {
                        inf.end();
                    }
                };
            case BROTLI -> new BrotliInputStream(packed);
            default -> Packing.valueOf(name()).unpack(packed);
        };
    }
}
