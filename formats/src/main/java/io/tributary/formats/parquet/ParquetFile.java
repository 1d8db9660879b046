package io.tributary.formats.parquet;

import io.tributary.formats.BadRecord;
import io.tributary.formats.InputFile;
import io.tributary.formats.row.RecordHandler.PlainPairs;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import io.tributary.formats.typed.TypedRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. It holds one page and one dictionary for each column that is read, and reads no other. */
public final class ParquetFile implements TypedRecords {
    private final InputFile input;
    private final Footer footer;
    private final RowBuilder cells;
    private final Iterator<Footer.Group> groups;
    private final Map<Integer, Pages> open = new HashMap<>();
    private Column[] columns = {};
    private long left;

    /** The two ends, if no other column is read and each has one value for a row. */
    private @Nullable Column src;

    private @Nullable Column dst;

    private ParquetFile(InputFile input, Footer footer) {
        this.input = input;
        this.footer = footer;
        this.cells = footer.plan().cells();
        this.groups = footer.groups.iterator();
    }

    public static TypedRecords open(InputFile input, RowLayout slots) throws IOException, BadRecord {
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
    public RowBuilder cells() {
        return cells;
    }

    @Override
    public boolean next() throws IOException, BadRecord {
        if (left == 0 && !openGroup()) {
            return false;
        }
        try {
            if (columns.length == 0) {
                startColumns();
            }
            left--;
            cells.clear();
            for (Column column : columns) {
                column.readRow(cells);
            }
            return true;
        } catch (IOException
                | RuntimeException
                | OutOfMemoryError
                | StackOverflowError e) { // the library allocates what a page claims
            throw failure(e);
        }
    }

    @Override
    public int nextPairs(int most, PlainPairs pairs) throws IOException, BadRecord {
        Column first = src;
        Column second = dst;
        if (first == null || second == null) {
            return 0;
        }
        try {
            int given = first.giveWith(second, (int) Math.min(most, left), pairs);
            left -= given;
            return given;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw failure(e);
        }
    }

    private BadRecord failure(Throwable cause) throws IOException {
        for (Pages pages : open.values()) {
            pages.checkStorage();
        }
        return cause instanceof OutOfMemoryError
                ? new BadRecord("a page of the Parquet file is damaged, or needs more heap than is left")
                : TypedRecords.damaged("the Parquet file", cause);
    }

    private boolean openGroup() throws IOException, BadRecord {
        if (!Arrays.stream(columns).allMatch(Column::isExhausted)) {
            throw new BadRecord("the Parquet file is damaged: a column has more values than its row group has rows");
        }
        close();
        if (!groups.hasNext()) {
            return false;
        }
        Footer.Group group = groups.next();
        for (Map.Entry<Integer, Footer.Chunk> chunk : group.chunks().entrySet()) {
            open.put(chunk.getKey(), new Pages(input, chunk.getValue()));
        }
        left = group.rows();
        return true;
    }

    private void startColumns() throws IOException, BadRecord {
        List<Column> started = new ArrayList<>();
        for (Leaf leaf : footer.plan().leaves()) {
            Leaf keys = leaf.keys();
            started.add(column(leaf, keys == null ? null : column(keys, null)));
        }
        columns = started.toArray(Column[]::new);
        for (int i = 0; columns.length == 2 && i < 2; i++) {
            src = columns[i].isAlone(cells.columns().src()) ? columns[i] : src;
            dst = columns[i].isAlone(cells.columns().dst()) ? columns[i] : dst;
        }
    }

    private Column column(Leaf leaf, @Nullable Column keys) throws IOException, BadRecord {
        return new Column(leaf, Objects.requireNonNull(open.get(leaf.index())), keys);
    }

    @Override
    public void close() throws IOException {
        columns = new Column[0];
        src = null;
        dst = null;
        for (Pages pages : open.values()) {
            pages.close();
        }
        open.clear();
    }
}
