package io.tributary.formats.parquet;

import io.tributary.formats.BadRecord;
import io.tributary.formats.InputFile;
import io.tributary.formats.typed.Cells;
import io.tributary.formats.typed.Slots;
import io.tributary.formats.typed.TypedRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** The rows of a Parquet file. It holds one page and one dictionary for each column that is read, and reads no other. */
public final class ParquetFile implements TypedRecords {
    private final InputFile input;
    private final Footer footer;
    private final Cells cells;
    private final Iterator<Footer.Group> groups;
    private final List<Pages> open = new ArrayList<>();
    private Column[] columns = {};
    private long left;

    private ParquetFile(InputFile input, Footer footer) {
        this.input = input;
        this.footer = footer;
        this.cells = footer.plan().cells();
        this.groups = footer.groups.iterator();
    }

    public static TypedRecords open(InputFile input, Slots slots) throws IOException, BadRecord {
        Footer footer = Footer.read(input, slots);
        long size = input.size();
        if (footer.groups.stream()
                .flatMap(group -> group.chunks().values().stream())
                .anyMatch(chunk -> chunk.start() < 0 || chunk.start() >= size)) {
            throw new BadRecord("the Parquet footer is damaged: a column lies outside the file");
        }
        if (footer.plan().leaves().isEmpty()
                && !footer.groups.isEmpty()
                && footer.plan().cells().columns().problem() == null) {
            throw new BadRecord("no column that is to be read holds single values; for lists of ids, use --link");
        }
        return new ParquetFile(input, footer);
    }

    @Override
    public String describe() {
        return "Parquet, " + footer.plan().leaves().size() + " of "
                + footer.plan().columns() + " columns";
    }

    @Override
    public Cells cells() {
        return cells;
    }

    @Override
    public boolean next() throws IOException, BadRecord {
        try {
            if (left == 0 && !nextGroup()) {
                return false;
            }
            left--;
            cells.clear();
            for (Column column : columns) {
                column.readRow(cells);
            }
            return true;
        } catch (RuntimeException
                | OutOfMemoryError
                | StackOverflowError e) { // the library allocates what a run of values claims
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof Pages.Fault && cause.getCause() instanceof IOException storage) {
                    throw storage;
                }
                if (cause instanceof BadRecord refusal) {
                    throw refusal;
                }
            }
            throw e instanceof OutOfMemoryError
                    ? new BadRecord("a page of the Parquet file is damaged, or needs more heap than is left")
                    : TypedRecords.damaged("the Parquet file", e);
        }
    }

    private boolean nextGroup() throws IOException {
        if (!Arrays.stream(columns).allMatch(Column::isExhausted)) {
            throw new IllegalStateException("a column has more values than its row group has rows");
        }
        close();
        if (!groups.hasNext()) {
            return false;
        }
        Footer.Group group = groups.next();
        List<Column> started = new ArrayList<>();
        for (Leaf leaf : footer.plan().leaves()) {
            Leaf keys = leaf.keys();
            started.add(new Column(
                    leaf, pages(group, leaf), keys == null ? null : new Column(keys, pages(group, keys), null)));
        }
        columns = started.toArray(Column[]::new);
        left = group.rows();
        return true;
    }

    private Pages pages(Footer.Group group, Leaf leaf) throws IOException {
        Pages pages = new Pages(input, Objects.requireNonNull(group.chunks().get(leaf.index())));
        open.add(pages);
        return pages;
    }

    @Override
    public void close() throws IOException {
        columns = new Column[0];
        for (Pages pages : open) {
            pages.close();
        }
        open.clear();
    }
}
