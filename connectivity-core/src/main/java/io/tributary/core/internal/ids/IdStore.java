package io.tributary.core.internal.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.VertexOrder;
import java.util.Arrays;

/**
 * The id of each dense vertex: a word, and for long text its bytes in a page. Nothing stored is ever changed, so a
 * {@linkplain #view view} needs no copy and can be read while the store grows.
 */
public final class IdStore implements VertexOrder {
    /** An address is a page number and an offset of this many bits, enough for a whole chunk of the longest ids. */
    private static final int OFFSET_BITS = 23;

    /** Just under a power of two, so that a page with its header fills a region of the G1 collector. */
    private static final int PAGE_BYTES = (1 << 20) - 64;

    final Ranks ranks;
    private final boolean text;

    /** Each vertex's rank, if there are types. */
    private byte[] rankOf = new byte[0];

    long[] words = new long[0];
    private byte[][] pages = new byte[0][];
    private int pageCount;
    private int pageUsed;
    private long pageBytes;

    /** Keeps the compiler from dropping loads that are made only to fill the cache. */
    long touched;

    IdStore(boolean text, Ranks ranks) {
        this.ranks = ranks;
        this.text = text;
    }

    /** The ids stored so far, for another thread to read. */
    public IdStore view() {
        IdStore view = new IdStore(text, ranks);
        view.words = words;
        view.rankOf = rankOf;
        view.pages = pages;
        return view;
    }

    public boolean isText() {
        return text;
    }

    /** How many types of id there are. */
    public int types() {
        return ranks.types();
    }

    /** The rank of a vertex's type, or {@link #types} if it has none. */
    public int rank(int vertex) {
        return rankOf.length == 0 ? 0 : rankOf[vertex];
    }

    /** The id as a {@code Long} or a {@code String}. */
    public Object get(int vertex) {
        long word = words[vertex];
        if (!text) {
            return word;
        }
        return TextWord.isSpilled(word)
                ? new String(page(word), offset(word), TextWord.length(word), UTF_8)
                : new String(TextWord.inlineBytes(word), UTF_8);
    }

    /** An {@code int64} id. */
    public long getLong(int vertex) {
        return words[vertex];
    }

    /** The length of a text id in bytes. */
    public int length(int vertex) {
        return TextWord.length(words[vertex]);
    }

    /** Copies a text id to {@code target[at]}. */
    public void copyUtf8(int vertex, byte[] target, int at) {
        long word = words[vertex];
        if (TextWord.isSpilled(word)) {
            System.arraycopy(page(word), offset(word), target, at, TextWord.length(word));
        } else {
            System.arraycopy(TextWord.inlineBytes(word), 0, target, at, TextWord.length(word));
        }
    }

    /** Appends a vertex's id to a list. */
    public void appendTo(IdList list, int vertex) {
        long word = words[vertex];
        if (text && TextWord.isSpilled(word)) {
            list.addUtf8(page(word), offset(word), TextWord.length(word));
        } else {
            list.addLong(word);
        }
    }

    /** The order of {@link #smaller}, for sorting. */
    public int compare(int a, int b) {
        return a == b ? 0 : smaller(a, b) == a ? -1 : 1;
    }

    @Override
    public int smaller(int a, int b) {
        if (rankOf.length > 0 && rankOf[a] != rankOf[b]) {
            return rankOf[a] < rankOf[b] ? a : b;
        }
        long x = words[a];
        long y = words[b];
        if (text && TextWord.areSpilledAlike(x, y)) {
            int length = TextWord.length(x);
            int comparison = Arrays.compareUnsigned(
                    page(x), offset(x), offset(x) + length, page(y), offset(y), offset(y) + length);
            return comparison < 0 ? a : b;
        }
        // x < y ? a : b, without a branch that would be mispredicted half the time and stop the misses overlapping.
        long difference = x - y;
        int less = (int) ((difference ^ ((x ^ y) & (difference ^ x))) >> 63);
        return (a & less) | (b & ~less);
    }

    /** Whether a stored word stands for the id at {@code index} of a list. */
    boolean matches(long word, IdList ids, int index) {
        return ids.isSpilled(index)
                ? TextWord.areSpilledAlike(word, ids.words[index]) && ids.hasBytes(index, page(word), offset(word))
                : word == ids.words[index];
    }

    /** Brings the ids of some vertices into the cache, with their misses overlapping. A negative number is passed over. */
    public void prefetch(int[] vertices, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += words[Math.max(vertices[i], 0)];
        }
        for (int i = from; i < to && pageCount > 0; i++) {
            sum += touch(words[Math.max(vertices[i], 0)]);
        }
        touched += sum;
    }

    /** Reads both ends of a long id, to bring it into the cache. */
    int touch(long word) {
        return TextWord.isSpilled(word)
                ? page(word)[offset(word)] + page(word)[offset(word) + TextWord.length(word) - 1]
                : 0;
    }

    void reserve(int vertices) {
        if (vertices > words.length) {
            words = Arrays.copyOf(words, Capacity.grow(words.length, vertices));
            rankOf = Arrays.copyOf(rankOf, types() > 0 ? words.length : 0);
        }
    }

    /** Sets aside a run of bytes in one page, and returns its address. */
    long allocate(int bytes) {
        if (bytes == 0) {
            return 0;
        }
        if (pageCount == 0 || bytes > pages[pageCount - 1].length - pageUsed) {
            if (pageCount == pages.length) {
                pages = Arrays.copyOf(pages, Capacity.grow(pageCount, pageCount + 1L));
            }
            int length = (int) Math.max(bytes, Math.min(PAGE_BYTES, pageBytes));
            pages[pageCount++] = new byte[length];
            pageBytes += length;
            pageUsed = 0;
        }
        pageUsed += bytes;
        return (long) (pageCount - 1) << OFFSET_BITS | (pageUsed - bytes);
    }

    /** Stores a vertex's id, with its bytes at {@code address} if it has any, and returns the address after them. */
    long put(int vertex, IdList ids, int index, long address) {
        if (rankOf.length > 0) {
            rankOf[vertex] = (byte) ranks.of(ids, index);
        }
        long word = ids.words[index];
        if (!ids.isSpilled(index)) {
            words[vertex] = word;
            return address;
        }
        int length = TextWord.length(word);
        long stored = TextWord.spilled(length, address);
        System.arraycopy(ids.spill, (int) TextWord.address(word), page(stored), offset(stored), length);
        words[vertex] = stored;
        return address + length;
    }

    /** The bytes of the ids that do not fit their words. */
    public long spilledBytes() {
        return pageBytes;
    }

    long bytesHeld() {
        return (long) Long.BYTES * words.length + rankOf.length + pageBytes;
    }

    private byte[] page(long word) {
        return pages[(int) (TextWord.address(word) >>> OFFSET_BITS)];
    }

    private static int offset(long word) {
        return (int) word & ((1 << OFFSET_BITS) - 1);
    }
}
