package io.tributary.formats.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.InputFile;
import io.tributary.formats.bytes.Codec;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import io.tributary.formats.typed.TypedRecords;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** An Avro container file, read a block at a time. Avro's own reader would allocate whatever a block claims. */
public final class AvroFile implements TypedRecords {
    private static final int MAGIC = 4;
    private static final int SYNC = 16;
    private static final Map<String, Codec> CODECS = Map.of(
            "null",
            Codec.NONE,
            "deflate",
            Codec.DEFLATE,
            "snappy",
            Codec.SNAPPY,
            "zstandard",
            Codec.ZSTD,
            "bzip2",
            Codec.BZIP2,
            "xz",
            Codec.XZ);

    private final InputStream file;
    private final BinaryDecoder in;
    private final String codecName;
    private final Codec codec;
    private final byte[] sync;
    private final AvroRecords records;
    private long left;

    private AvroFile(InputStream file, RowLayout slots) throws IOException, BadRecord {
        this.file = file;
        this.in = DecoderFactory.get().binaryDecoder(file, null);
        Map<String, String> metadata = metadata();
        this.codecName = metadata.getOrDefault("avro.codec", "null");
        if (!CODECS.containsKey(codecName)) {
            throw new BadRecord("the Avro codec " + BadRecord.quote(codecName) + " is unknown");
        }
        this.codec = CODECS.get(codecName);
        this.sync = bytes(SYNC);
        this.records = new AvroRecords(metadata.getOrDefault("avro.schema", ""), List.of(), slots);
    }

    public static TypedRecords open(InputFile input, RowLayout slots) throws IOException, BadRecord {
        InputStream file = input.open();
        try {
            return new AvroFile(file, slots);
        } catch (EOFException | InvalidNumberEncodingException e) {
            file.close();
            throw TypedRecords.damaged("the Avro header", e);
        } catch (IOException | BadRecord | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private Map<String, String> metadata() throws IOException, BadRecord {
        Map<String, String> metadata = new HashMap<>();
        in.skipFixed(MAGIC);
        for (long count = in.readLong(); count != 0; count = in.readLong()) {
            if (count < 0) {
                in.readLong();
            }
            for (long entries = Math.abs(count); entries != 0; entries--) {
                String key = text();
                String value = text();
                if (key.equals("avro.schema") || key.equals("avro.codec")) {
                    metadata.put(key, value);
                }
            }
        }
        return metadata;
    }

    private String text() throws IOException, BadRecord {
        long length = in.readLong();
        if (length < 0 || length > RowLayout.MAX_SCHEMA_BYTES) {
            throw new BadRecord("the Avro header is damaged, or its schema is over the limit of 1 MiB");
        }
        return new String(bytes((int) length), UTF_8);
    }

    private byte[] bytes(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFixed(bytes);
        return bytes;
    }

    @Override
    public String describe() {
        return codec == Codec.NONE ? "Avro" : "Avro, " + codecName;
    }

    @Override
    public RowBuilder cells() {
        return records.cells();
    }

    @Override
    public boolean next() throws IOException, BadRecord {
        while (left == 0) {
            records.finish();
            if (in.isEnd()) {
                return false;
            }
            try {
                readBlock();
            } catch (EOFException | InvalidNumberEncodingException e) {
                throw TypedRecords.damaged("the Avro file", e);
            }
        }
        left--;
        records.next();
        return true;
    }

    private void readBlock() throws IOException, BadRecord {
        long count = in.readLong();
        long length = in.readLong();
        if (length < 0 || length > MAX_BLOCK) {
            throw tooLarge();
        }
        byte[] block = bytes((int) length);
        if (!Arrays.equals(bytes(SYNC), sync)) {
            throw new BadRecord("the Avro file is damaged: a block does not end in its marker");
        }
        ByteBuffer content = unpack(block);
        if (count < 0 || count > content.remaining()) {
            throw new BadRecord("the Avro file is damaged: a block claims more records than it has bytes");
        }
        left = count;
        records.start(content.array(), content.arrayOffset() + content.position(), content.remaining(), count);
    }

    /** Snappy's blocks end in the CRC-32 of their content. */
    private ByteBuffer unpack(byte[] block) throws BadRecord {
        try {
            int length = codec == Codec.SNAPPY
                    ? Objects.checkIndex(block.length - Integer.BYTES, block.length)
                    : block.length;
            ByteBuffer content = codec.unpack(block, 0, length, MAX_BLOCK, false);
            if (length < block.length) {
                CRC32 crc = new CRC32();
                crc.update(content.duplicate());
                if ((int) crc.getValue() != ByteBuffer.wrap(block).getInt(length)) {
                    throw new IOException("its checksum is wrong");
                }
            }
            return content;
        } catch (Codec.TooLargeException e) {
            throw tooLarge();
        } catch (IOException | RuntimeException e) {
            throw TypedRecords.damaged("a block of the Avro file", e);
        }
    }

    private static BadRecord tooLarge() {
        return new BadRecord(
                "a block of the Avro file is damaged, or over the limit of 32 MiB; write it with a smaller sync interval");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
