package io.tributary.formats.parquet;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.RecordHandler.PlainPairs;
import io.tributary.formats.typed.RowBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Puts one column's values into the cells, a row at a time. An entry is a value, or a null at some level. */
final class Column {
    private static final int MAX_ENTRIES = 1 << 20;

    private final Leaf leaf;
    private final Leaf.Group[] groups;
    private final Pages pages;
    private final ColumnValues values;
    private final int defined;
    private final int deepest;
    private final @Nullable Column keys;
    private Runs repetitions = new Runs(ByteBuffer.allocate(0), 0);
    private Runs definitions = repetitions;
    private int leftInPage;
    private long left;
    private boolean peeked;

    /** The levels of the next entry. */
    private int repetition;

    private int definition;

    Column(Leaf leaf, Pages pages, @Nullable Column keys) throws IOException, BadRecord {
        this.leaf = leaf;
        this.groups = leaf.groups().toArray(Leaf.Group[]::new);
        this.pages = pages;
        this.values = new ColumnValues(leaf);
        this.defined = leaf.descriptor().getMaxDefinitionLevel();
        this.deepest = leaf.descriptor().getMaxRepetitionLevel();
        this.keys = keys;
        this.left = pages.entries() + 1;
        advance();
    }

    boolean isExhausted() {
        return left == 0;
    }

    void readRow(RowBuilder cells) throws IOException, BadRecord {
        for (Leaf.Group group : groups) {
            if (definition >= group.level()) {
                cells.object(group.slot());
            }
        }
        readEntry(cells);
        for (int entries = 1; repetition > 0; entries++) {
            if (entries == MAX_ENTRIES) {
                throw new BadRecord(
                        "a list in the Parquet file has more than the limit of " + MAX_ENTRIES + " elements");
            }
            readEntry(cells);
        }
    }

    private void readEntry(RowBuilder cells) throws IOException, BadRecord {
        int slot = keys == null ? leaf.slot() : leaf.byKey().getOrDefault(keys.nextKey(), -1);
        if (definition == defined) {
            peek();
            peeked = false;
            if (cells.wants(slot)) {
                values.put(cells, slot);
            }
        }
        advance();
    }

    /** Whether it fills that slot, with no list or map above it. */
    boolean isAlone(int slot) {
        return slot >= 0 && leaf.slot() == slot && deepest == 0 && keys == null;
    }

    /** Hands over up to that many rows of this column and another, both {@linkplain #isAlone alone}, and returns how many. */
    int giveWith(Column other, int most, PlainPairs pairs) throws IOException, BadRecord {
        int run = Math.min(most, Math.min(valuesInARow(), other.valuesInARow()));
        if (run == 0) {
            return 0;
        }
        int given = peek().giveWith(other.peek(), run, pairs);
        skip(given, given < run);
        other.skip(given, given < run);
        return given;
    }

    /** How many entries of this page, from the next on, are known to have values. */
    private int valuesInARow() {
        return definition == defined ? (int) Math.min(left, 1 + Math.min(leftInPage, definitions.repeats())) : 0;
    }

    /** Moves to the entry's value, which it must have, and stays at the entry. */
    private ColumnValues peek() {
        if (!peeked) {
            values.next();
            peeked = true;
        }
        return values;
    }

    /** Leaves some of the {@link #valuesInARow}, which have been read, and perhaps the one after them too. */
    private void skip(int count, boolean nextIsRead) throws IOException, BadRecord {
        peeked = nextIsRead;
        if (count > 0) {
            definitions.skip(count - 1);
            leftInPage -= count - 1;
            left -= count - 1;
            advance();
        }
    }

    private String nextKey() throws IOException, BadRecord {
        String key = "";
        if (definition == defined) {
            values.next();
            key = values.text();
        }
        advance();
        return key;
    }

    private void advance() throws IOException, BadRecord {
        if (--left <= 0) {
            if (left < 0) {
                throw new IllegalStateException("a column has fewer values than its row group has rows");
            }
            repetition = 0;
            return;
        }
        if (leftInPage == 0) {
            turnPage();
        }
        leftInPage--;
        repetition = deepest == 0 ? 0 : repetitions.next();
        definition = definitions.next();
    }

    private void turnPage() throws IOException, BadRecord {
        Pages.Page page = pages.next(deepest > 0, defined > 0);
        while (page.isDictionary()) {
            values.setDictionary(page);
            page = pages.next(deepest > 0, defined > 0);
        }
        leftInPage = page.count();
        repetitions = Runs.ofLevels(page.repetitions(), deepest);
        definitions = Runs.ofLevels(page.definitions(), defined);
        values.start(page);
    }
}
