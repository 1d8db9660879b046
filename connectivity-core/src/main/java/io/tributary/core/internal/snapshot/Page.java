package io.tributary.core.internal.snapshot;

import io.tributary.core.SnapshotException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * One checked piece of a snapshot. This class owns the frame, and each feature the sections that go in it.
 *
 * <pre>
 * byte  0      4         6         8       12      16            24       28        28 + length
 *       TRIB | version | section | index | count | snapshot id | length | payload | CRC-32C of all before it
 * </pre>
 *
 * Numbers are little-endian. {@code index} runs from 0 to {@code count - 1} over the whole snapshot, and the
 * snapshot id is random, so that pages of two snapshots cannot be mixed.
 */
public record Page(int section, int index, int count, long snapshotId, ByteBuffer payload) {
    public static final int VERSION = 2;
    public static final int HEADER_BYTES = 28;

    /** Payloads end at about this size. */
    public static final int PAYLOAD_BYTES = (1 << 20) - (1 << 13);

    private static final int MAGIC = 'T' | 'R' << 8 | 'I' << 16 | 'B' << 24;
    private static final int MAX_PAYLOAD_BYTES = 1 << 20;

    public static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The payload, from its start. */
    public ByteBuffer open() {
        return payload.slice(0, payload.limit()).order(ByteOrder.LITTLE_ENDIAN);
    }

    public byte[] toBytes() {
        byte[] page = new byte[HEADER_BYTES + payload.limit() + Integer.BYTES];
        ByteBuffer out = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(MAGIC).putShort((short) VERSION).putShort((short) section);
        out.putInt(index).putInt(count).putLong(snapshotId).putInt(payload.limit());
        out.put(open());
        out.putInt(checksum(page));
        return page;
    }

    /** The length of the page that starts with these bytes. */
    public static int length(byte[] header) {
        ByteBuffer in = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
        if (header.length < HEADER_BYTES || in.getInt(0) != MAGIC) {
            throw new SnapshotException("a page is damaged, or this is no Tributary snapshot: its header is wrong");
        }
        int version = Short.toUnsignedInt(in.getShort(4));
        if (version < 1 || version > VERSION) {
            throw new SnapshotException("the snapshot has format version " + version + ", and this release reads up to "
                    + VERSION + "; use a newer release");
        }
        int length = in.getInt(24);
        if (length < 0 || length > MAX_PAYLOAD_BYTES) {
            throw damaged(in, "its length is impossible");
        }
        return HEADER_BYTES + length + Integer.BYTES;
    }

    public static Page parse(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (length(bytes) != bytes.length) {
            throw damaged(in, "it has " + bytes.length + " bytes of " + length(bytes));
        }
        if (in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw damaged(in, "its checksum is wrong");
        }
        return new Page(
                in.getShort(6), in.getInt(8), in.getInt(12), in.getLong(16), in.slice(HEADER_BYTES, in.getInt(24)));
    }

    private static SnapshotException damaged(ByteBuffer page, String how) {
        return new SnapshotException(
                "snapshot page " + page.getInt(8) + " of " + page.getInt(12) + " is damaged: " + how);
    }

    private static int checksum(byte[] page) {
        CRC32C crc = new CRC32C();
        crc.update(page, 0, page.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
