package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.joins.UnsentSection;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.snapshot.Page;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A graph at one moment, as pages of about 1 MB with a format version and a checksum each. Every later release reads
 * it. A snapshot is immutable: any thread may write it out while its graph goes on changing.
 */
public final class Snapshot {
    private final List<Supplier<Page>> pages;

    private Snapshot(List<Supplier<Page>> pages) {
        this.pages = pages;
    }

    /**
     * Puts a snapshot together from its pages, in any order. It keeps the arrays.
     *
     * @throws SnapshotException if a page is damaged, missing, repeated, too new or from another snapshot
     */
    public static Snapshot of(Iterable<byte[]> pages) {
        TreeMap<Integer, Page> byIndex = new TreeMap<>();
        for (byte[] bytes : pages) {
            Page page = Page.parse(bytes);
            if (!byIndex.isEmpty() && byIndex.firstEntry().getValue().snapshotId() != page.snapshotId()) {
                throw new SnapshotException("snapshot page " + page.index() + " belongs to another snapshot");
            }
            if (byIndex.put(page.index(), page) != null) {
                throw new SnapshotException("snapshot page " + page.index() + " is there twice");
            }
        }
        if (byIndex.isEmpty()) {
            throw new SnapshotException("the snapshot is empty: all its pages are missing");
        }
        int count = byIndex.firstEntry().getValue().count();
        List<Supplier<Page>> ordered = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Page page = byIndex.get(index);
            if (page == null) {
                throw new SnapshotException("snapshot page " + index + " of " + count + " is missing");
            }
            ordered.add(() -> page);
        }
        return new Snapshot(ordered);
    }

    /**
     * Reads what {@link #writeTo} wrote, and not a byte more.
     *
     * @throws SnapshotException as {@link #of} does
     */
    public static Snapshot readFrom(InputStream in) throws IOException {
        List<byte[]> pages = new ArrayList<>();
        int count = 1;
        while (pages.size() < count) {
            byte[] header = in.readNBytes(Page.HEADER_BYTES);
            if (header.length == 0) {
                break;
            }
            byte[] page = Arrays.copyOf(header, Page.length(header));
            int length = header.length + in.readNBytes(page, header.length, page.length - header.length);
            pages.add(length == page.length ? page : Arrays.copyOf(page, length));
            count = pages.size() == 1 ? Page.parse(pages.get(0)).count() : count;
        }
        return of(pages);
    }

    /** Writes the pages one after another, and leaves the stream open. */
    public void writeTo(OutputStream out) throws IOException {
        for (int index = 0; index < pageCount(); index++) {
            out.write(page(index));
        }
    }

    /** The limits that the graph had. One that is restored from it applies its own from then on. */
    public List<Limit> limits() {
        return Rules.load(reader()).limits();
    }

    /** Whether the graph kept assignments. If not, one that is restored from it and keeps them starts with every vertex. */
    @Internal
    public boolean hasAssignments() {
        return UnsentSection.load(reader()) != null;
    }

    /** How many pages there are. */
    public int pageCount() {
        return pages.size();
    }

    /** Encodes one page. */
    public byte[] page(int index) {
        return pages.get(index).get().toBytes();
    }

    /** A snapshot of a graph with these rules. */
    static Snapshot take(Rules rules, Consumer<SnapshotWriter> graph) {
        SnapshotWriter out = new SnapshotWriter();
        graph.accept(out);
        rules.save(out);
        return new Snapshot(out.pages());
    }

    SnapshotReader reader() {
        return SnapshotReader.of(pages);
    }

    /** A reader for a graph with these ids. It throws {@link SnapshotException} if the saved graph has others. */
    SnapshotReader readerFor(IdType<?> type, IdentityTypes types) {
        SnapshotReader in = reader();
        in.require(
                in.isText() == type.isText(),
                "has " + (in.isText() ? "text ids, not int64" : "int64 ids, not text")
                        + "; restore it with the id type that it was built with");
        IdentityTypes saved = Rules.load(in).types();
        in.require(
                saved.equals(types),
                "has " + saved + ", and this one " + types + "; keep them as they were, or rebuild it from its edges");
        return in;
    }
}
