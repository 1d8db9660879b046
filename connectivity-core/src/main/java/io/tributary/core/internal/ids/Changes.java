package io.tributary.core.internal.ids;

import io.tributary.core.internal.Capacity;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The operations and keys of a batch's entries. An entry past the end of either list is an insert, or has no key. */
public final class Changes implements BatchColumn<Changes> {
    /** The codes of the operations, which encoded batches hold. */
    public static final byte INSERT = 0;

    public static final byte DELETE = 1;
    public static final byte ERASE = 2;
    public static final byte BLOCK = 3;
    public static final byte UNBLOCK = 4;

    /** A flag beside the code: the entry is of the same row as the one before, and has that row's key. */
    public static final byte SAME_ROW = 16;

    /** A flag beside the code: the entry's row is an event, whose other ids still link if one is blocked. */
    public static final byte EVENT = 32;

    /** A flag beside the code: the entry stands for the deletion of its row's key, and its ends mean nothing. */
    public static final byte KEY_ONLY = 64;

    private static final int CODE = SAME_ROW - 1;

    private byte[] ops = new byte[0];
    private int opCount;
    /** An empty key stands for none. */
    private final IdList keys = new IdList(true);

    /** Whether every entry is known to be an insert without a key. */
    public boolean isEmpty() {
        return opCount == 0 && keys.size() == 0;
    }

    public byte op(int entry) {
        return entry < opCount ? (byte) (ops[entry] & CODE) : INSERT;
    }

    public void setOp(int entry, byte op) {
        if (entry < opCount || op != INSERT) {
            growOps(entry + 1);
            ops[entry] = (byte) ((ops[entry] & ~CODE) | op);
        }
    }

    public boolean has(int entry, byte flag) {
        return entry < opCount && (ops[entry] & flag) != 0;
    }

    public void flag(int entry, byte flag) {
        growOps(entry + 1);
        ops[entry] |= flag;
    }

    /** The entry after the last of the row that has this one. */
    public int rowEnd(int entry) {
        int end = entry + 1;
        while (has(end, SAME_ROW)) {
            end++;
        }
        return end;
    }

    /** The first entry of the row that has this one. */
    public int rowStart(int entry) {
        int start = entry;
        while (start > 0 && has(start, SAME_ROW)) {
            start--;
        }
        return start;
    }

    /** The first entry that should delete a key, and has no key or another operation; or -1. */
    public int firstBrokenKeyDeletion() {
        for (int entry = 0; entry < opCount; entry++) {
            if (has(entry, KEY_ONLY) && (op(rowStart(entry)) != DELETE || !hasKey(rowStart(entry)))) {
                return entry;
            }
        }
        return -1;
    }

    private void growOps(int count) {
        if (count > ops.length) {
            ops = Arrays.copyOf(ops, Capacity.grow(ops.length, count));
        }
        for (; opCount < count; opCount++) {
            ops[opCount] = INSERT;
        }
    }

    public IdList keys() {
        return keys;
    }

    public boolean hasKey(int entry) {
        return entry < keys.size() && keys.words[entry] != 0;
    }

    /** The list of keys, with a place for each entry before this one and none for it or a later one. */
    public IdList keysBefore(int entry) {
        keys.truncate(Math.min(entry, keys.size()));
        while (keys.size() < entry) {
            keys.addLong(0);
        }
        return keys;
    }

    @Override
    public void addAll(int at, Changes other, int from, int to) {
        if (from < other.opCount) {
            int count = Math.min(to, other.opCount) - from;
            growOps(at + count);
            System.arraycopy(other.ops, from, ops, at, count);
        }
        if (from < other.keys.size()) {
            keysBefore(at).addAll(other.keys, from, Math.min(to, other.keys.size()));
        }
    }

    @Override
    public void truncate(int count) {
        opCount = Math.min(count, opCount);
        keys.truncate(Math.min(count, keys.size()));
    }

    @Override
    public long encodedSize() {
        return Integer.BYTES + opCount + keys.encodedSize();
    }

    /** Writes the count of operations, a byte for each, and the keys. */
    @Override
    public void encode(ByteBuffer out) {
        out.putInt(opCount).put(ops, 0, opCount);
        keys.encode(out);
    }

    @Override
    public void decode(int at, ByteBuffer in) {
        int count = in.getInt();
        growOps(at + count);
        in.get(ops, at, count);
        (in.getInt(in.position()) > 0 ? keysBefore(at) : keys).decode(in);
    }
}
