package io.tributary.core.internal.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.internal.Capacity;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/** A growable list of ids: a word each, which is the {@code int64} itself or a {@link TextWord}. */
public final class IdList {
    /** The longest text id. */
    public static final int MAX_TEXT_BYTES = 4096;

    final boolean text;
    long[] words = new long[2];

    /** The bytes of the ids that do not fit their word, in order and without gaps. */
    byte[] spill = new byte[0];

    private int size;
    private int spilled;

    public IdList(boolean text) {
        this.text = text;
    }

    public int size() {
        return size;
    }

    public void addLong(long word) {
        if (size == words.length) {
            reserve(1);
        }
        words[size++] = word;
    }

    /** Refuses a lone surrogate, which encoding would turn into {@code ?} and so make two ids one. */
    public void addText(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (Character.isSurrogate(id.charAt(i))) {
                if (!Character.isSupplementaryCodePoint(id.codePointAt(i))) {
                    throw new IllegalArgumentException("an id is not valid Unicode: half a surrogate pair at " + i);
                }
                i++;
            }
        }
        byte[] utf8 = id.getBytes(UTF_8);
        addUtf8(utf8, 0, utf8.length);
    }

    public void addUtf8(byte[] utf8, int from, int length) {
        Objects.checkFromIndexSize(from, length, utf8.length);
        if (length <= TextWord.MAX_INLINE) {
            addLong(TextWord.inline(utf8, from, length));
            return;
        }
        if (length > MAX_TEXT_BYTES) {
            throw new IllegalArgumentException("an id has " + length + " bytes; the limit is 4 KiB");
        }
        reserveSpill(length);
        System.arraycopy(utf8, from, spill, spilled, length);
        addLong(TextWord.spilled(length, spilled));
        spilled += length;
    }

    public void addAll(IdList other, int from, int to) {
        if (other.spilled == 0) {
            reserve(to - from);
            System.arraycopy(other.words, from, words, size, to - from);
            size += to - from;
            return;
        }
        int first = -1;
        int length = 0;
        reserve(to - from);
        for (int i = from; i < to; i++) {
            long word = other.words[i];
            if (TextWord.isSpilled(word)) {
                first = first < 0 ? (int) TextWord.address(word) : first;
                length += TextWord.length(word);
                word += spilled - first;
            }
            words[size++] = word;
        }
        reserveSpill(length);
        System.arraycopy(other.spill, Math.max(first, 0), spill, spilled, length);
        spilled += length;
    }

    /** Appends one id of another list. */
    public void add(IdList other, int index) {
        long word = other.words[index];
        if (other.isSpilled(index)) {
            addUtf8(other.spill, (int) TextWord.address(word), TextWord.length(word));
        } else {
            addLong(word);
        }
    }

    public void truncate(int count) {
        for (int i = count; i < size && spilled > 0; i++) {
            if (isSpilled(i)) {
                spilled = (int) TextWord.address(words[i]);
                break;
            }
        }
        size = count;
    }

    /** The id as a {@code Long} or a {@code String}. */
    public Object get(int index) {
        long word = words[index];
        if (isSpilled(index)) {
            return new String(spill, (int) TextWord.address(word), TextWord.length(word), UTF_8);
        }
        return text ? new String(TextWord.inlineBytes(word), UTF_8) : Long.valueOf(word);
    }

    /** Whether the ids at two places are equal. */
    public boolean same(int a, int b) {
        return isSpilled(a)
                ? TextWord.areSpilledAlike(words[a], words[b]) && hasBytes(a, spill, (int) TextWord.address(words[b]))
                : words[a] == words[b];
    }

    /** A hash that cannot be foretold without the seed. */
    public long hash(int index, long seed) {
        long word = words[index];
        if (!isSpilled(index)) {
            return mix(word ^ seed);
        }
        int from = (int) TextWord.address(word);
        int last = from + TextWord.length(word) - Long.BYTES;
        long hash = mix(seed + TextWord.length(word));
        for (int i = from; i < last; i += Long.BYTES) {
            hash = mix(hash ^ TextWord.eightBytes(spill, i)) + seed;
        }
        return mix(hash ^ TextWord.eightBytes(spill, last));
    }

    /** Two rounds of a full multiplication, folded: every bit of the input reaches every bit of the result. */
    private static long mix(long value) {
        long once = value * 0x9E3779B97F4A7C15L ^ Math.multiplyHigh(value, 0x9E3779B97F4A7C15L);
        return once * 0xD6E8FEB86659FD93L ^ Math.multiplyHigh(once, 0xD6E8FEB86659FD93L);
    }

    boolean startsWith(int index, byte[] prefix) {
        if (TextWord.length(words[index]) < prefix.length) {
            return false;
        }
        for (int i = 0; i < prefix.length; i++) {
            if (byteAt(words[index], i) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    /** Whether a text id, from an offset on, is ASCII without a capital letter. */
    boolean isLowerAscii(int index, int offset) {
        long word = words[index];
        int signs = 0;
        for (int i = offset; i < TextWord.length(word); i++) {
            int c = byteAt(word, i);
            signs |= c | (('A' - 1 - c) & (c - 'Z' - 1));
        }
        return signs >= 0;
    }

    private byte byteAt(long word, int offset) {
        return TextWord.isSpilled(word)
                ? spill[(int) TextWord.address(word) + offset]
                : TextWord.inlineByte(word, offset);
    }

    boolean isSpilled(int index) {
        return text && TextWord.isSpilled(words[index]);
    }

    /** Whether a spilled id's bytes are also at {@code bytes[from]}. */
    boolean hasBytes(int index, byte[] bytes, int from) {
        int own = (int) TextWord.address(words[index]);
        int length = TextWord.length(words[index]);
        return Arrays.equals(spill, own, own + length, bytes, from, from + length);
    }

    boolean hasSpill() {
        return spilled > 0;
    }

    public long encodedSize() {
        return 2L * Integer.BYTES + (long) Long.BYTES * size + spilled;
    }

    /** Writes the count, the words, the length of the spill, and the spill. */
    public void encode(ByteBuffer out) {
        putLongs(out.putInt(size), words, size);
        out.putInt(spilled).put(spill, 0, spilled);
    }

    /** Appends what {@link #encode} wrote. */
    public void decode(ByteBuffer in) {
        int count = in.getInt();
        reserve(count);
        in.asLongBuffer().get(words, size, count);
        int length = in.position(in.position() + Long.BYTES * count).getInt();
        reserveSpill(length);
        in.get(spill, spilled, length);
        for (int i = size; length > 0 && i < size + count; i++) {
            words[i] += TextWord.isSpilled(words[i]) ? spilled : 0;
        }
        size += count;
        spilled += length;
    }

    /** Writes the first {@code count} values in one copy. */
    public static void putLongs(ByteBuffer out, long[] values, int count) {
        out.asLongBuffer().put(values, 0, count);
        out.position(out.position() + Long.BYTES * count);
    }

    private void reserve(int more) {
        words = Capacity.ensure(words, (long) size + more);
    }

    private void reserveSpill(int more) {
        if (more > spill.length - spilled) {
            spill = Arrays.copyOf(spill, Capacity.grow(spill.length, (long) spilled + more));
        }
    }
}
