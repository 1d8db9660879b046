package io.tributary.formats.edges;

import static io.tributary.formats.row.Columns.NONE;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.LongEdges;
import io.tributary.core.TextEdges;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Links;
import io.tributary.formats.row.ChangeColumns;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.LinkColumns;
import io.tributary.formats.row.Operation;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordHandler.PlainPairs;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.row.select.RowFilter;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into the entries of a batch, with at most one finding for a row. A declared vertex is handled
 * as a pair whose two ends are the same field.
 *
 * <p>A row that is bad leaves nothing, with one exception. If an end has become null or empty, the row links nothing
 * any more, so what it held before is taken out all the same. That goes for a row with a blocked id too.
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class EdgeDecoder<V> implements RecordHandler {
    private final Ids<V> ids;
    private final boolean deletions;
    private final boolean keyless;
    private final boolean untimed;
    private final OperationReader operations;
    private final EdgeKeys keys;
    private final EdgeTimes times;
    private final RowFilter filter;
    private final Blocklist<V> blocklist;
    private final Findings findings;
    private final RecordSource records;

    private final @Nullable Events events;
    private EdgeBatch<V> batch;
    private int good;
    private int rows;

    /** A decoder of the rows of {@code records}, whose warnings name {@code source}. */
    EdgeDecoder(
            String source,
            IdType<V> type,
            FormatOptions options,
            Blocklist<V> blocklist,
            Findings findings,
            RecordSource records) {
        Consumer<String> warnings = warning -> findings.warning(source + ": " + warning);
        this.ids = new Ids<>(type, warnings);
        this.deletions = options.changes().deletions();
        this.keyless = options.changes().edgeKey() == null;
        this.untimed = !options.timed();
        this.operations = new OperationReader(deletions, warnings);
        this.keys = new EdgeKeys(options.changes());
        this.times = new EdgeTimes(options, System::currentTimeMillis);
        this.filter = new RowFilter(options.selection().conditions());
        this.blocklist = blocklist;
        this.findings = findings;
        this.records = records;
        this.batch = type.newBatch();
        Links links = options.selection().links();
        this.events = links == null ? null : new Events(links, deletions, ids, keys, times, filter, blocklist, records);
    }

    /** Sets where entries go, and the key and the time of the Kafka record. The counts start again. */
    void aim(EdgeBatch<V> into, byte @Nullable [] recordKey, long time) {
        batch = into;
        keys.setRecordKey(recordKey);
        times.fallBackOn(time);
        good = 0;
        rows = 0;
    }

    /** Tells the findings which fields of {@code --link} no record has had. */
    void reportFields() {
        if (events != null) {
            events.reportFields(findings);
        }
    }

    /** What is to be said of the input once it has ended. */
    Optional<String> lastWarning() {
        return filter.warning();
    }

    /** The records that gave no finding. */
    int good() {
        return good;
    }

    /** The records, good or bad, that a key would apply to: all but those that erase, block or unblock. */
    int rows() {
        return rows;
    }

    /** Nearly every row is two ends and nothing else, so that case is kept small enough for the compiler to inline. */
    @Override
    public void accept(Row row, Columns columns) throws BadRecord {
        if (keyless && columns.isPlainEdge()) {
            long time = times.read(row, columns.time(), false);
            addEdge(row, columns.src(), columns.dst());
            admit(time, false);
        } else {
            change(row, columns);
        }
    }

    @Override
    public @Nullable PlainPairs shortcut(Columns columns) {
        return keyless && untimed && columns.isPlainEdge() && blocklist.isEmpty()
                ? new Shortcut(batch, this::admitted)
                : null;
    }

    private void admitted() {
        rows++;
        good++;
    }

    private void change(Row row, Columns columns) throws BadRecord {
        Operation operation = operations.read(row, columns);
        LinkColumns places = columns.links();
        if (operation.adds()) {
            if (events != null && places != null && !declaresVertex(row, columns, places)) {
                String blocked = events.insert(row, columns, places, operation == Operation.UPDATE, (TextEdges) batch);
                rows++;
                if (blocked == null) {
                    good++;
                } else {
                    findings.blocked(records.reject(
                            "the id " + BadRecord.quote(blocked) + " is blocked, and was dropped from its record"));
                }
            } else {
                insert(row, columns, operation == Operation.UPDATE);
            }
            return;
        }
        switch (operation) {
            case ERASE -> addAboutVertex(row, columns, operation, EdgeBatch.Op.ERASE);
            case BLOCK -> addAboutVertex(row, columns, operation, EdgeBatch.Op.BLOCK);
            case UNBLOCK -> addAboutVertex(row, columns, operation, EdgeBatch.Op.UNBLOCK);
            case TRUNCATE -> throw truncation();
            default -> {
                delete(row, columns);
                rows++;
            }
        }
        good++;
    }

    @Override
    public void refuse(BadRecord bad) {
        rows++;
        findings.bad(records.reject(bad.reason()));
    }

    private void insert(Row row, Columns columns, boolean update) throws BadRecord {
        columns.check();
        int vertex = loneVertex(row, columns);
        insert(row, columns, vertex == NONE ? columns.src() : vertex, vertex == NONE ? columns.dst() : vertex, update);
    }

    private void insert(Row row, Columns columns, int src, int dst, boolean update) throws BadRecord {
        ChangeColumns change = columns.change();
        boolean keyed = keys.isKeyed(row, change.key(), src != dst);
        boolean joins = src == dst || isEmptied(row, src, dst) || filter.passes(row, columns);
        int start = batch.size();
        boolean unchanged = false;
        if (keyed) {
            keys.releaseFormer(batch, row, change.old().key(), change.key());
        } else if (update) {
            unchanged = !deleteOldPair(row, change.old(), joins ? src : NONE, dst);
        }
        int entry = batch.size();
        long time;
        try {
            add(row, src, dst);
            time = times.read(row, columns.time(), src == dst);
        } catch (BadRecord bad) {
            boolean emptied = isEmptied(row, src, dst);
            batch.truncate(emptied ? entry : start);
            if (emptied && keyed) {
                keys.release(batch, row, change.key());
            }
            throw bad;
        }
        if (!joins) {
            declareEnds();
        }
        if (keyed) {
            keys.attach(batch, row, change.key());
        }
        admit(time, keyed || (unchanged && deletions));
    }

    /** Turns the last entry, an edge, into a row that declares its ends. One with a blocked id stays, to be left out as any is. */
    private void declareEnds() {
        int last = batch.size() - 1;
        if (blocklist.blockedEnd(batch, last) != null) {
            return;
        }
        V src = Objects.requireNonNull(batch.src(last));
        V dst = Objects.requireNonNull(batch.dst(last));
        batch.truncate(last);
        batch.addVertex(src);
        if (!src.equals(dst)) {
            batch.addVertex(dst).inSameRow();
        }
    }

    /** Finishes the insert that is the last entry, unless it has a blocked id. */
    private void admit(long time, boolean replaces) {
        rows++;
        V blocked = blocklist.blockedEnd(batch, batch.size() - 1);
        if (blocked != null) {
            leaveOut(blocked, replaces);
            return;
        }
        if (time != EdgeBatch.NO_TIME) {
            batch.at(time);
        }
        good++;
    }

    /** Takes back the last entry, or turns it into the deletion of what it would have replaced. */
    private void leaveOut(V blocked, boolean replaces) {
        if (replaces) {
            batch.as(EdgeBatch.Op.DELETE);
        } else {
            batch.truncate(batch.size() - 1);
        }
        findings.blocked(records.reject("the id " + BadRecord.quote(blocked.toString()) + " is blocked"));
    }

    /** Takes out what the row of an update held, unless it still holds that. Returns whether it has changed. */
    private boolean deleteOldPair(Row row, ChangeColumns.Old old, int src, int dst) throws BadRecord {
        int oldSrc = old.src();
        int oldDst = old.dst();
        if (!isPair(row, oldSrc, oldDst)) {
            if (old.exact() && oldSrc != NONE && oldDst != NONE) {
                return true;
            }
            throw new BadRecord("it is an update whose old pair is unknown, so its deletion needs the row's key;"
                    + " pass --edge-key" + (deletions ? "" : ", which implies --deletions"));
        }
        if ((row.areSame(oldSrc, src) && row.areSame(oldDst, dst))
                || (row.areSame(oldSrc, dst) && row.areSame(oldDst, src))) {
            return false;
        }
        if (!deletions) {
            throw new BadRecord("it is an update, and the deletion of its old pair needs --deletions");
        }
        try {
            add(row, oldSrc, oldDst);
        } catch (BadRecord neverAnEdge) {
            return true; // the update may be just what corrects it
        }
        batch.as(EdgeBatch.Op.DELETE);
        return true;
    }

    private void delete(Row row, Columns columns) throws BadRecord {
        ChangeColumns change = columns.change();
        ChangeColumns.Old old = change.old();
        int vertex = loneVertex(row, columns);
        int key = row.isEmpty(change.key()) ? old.key() : change.key();
        if (keys.isKeyed(row, key, row.isEmpty(vertex))) {
            keys.releaseFormer(batch, row, old.key(), key);
            keys.release(batch, row, key);
            return;
        }
        LinkColumns places = columns.links();
        if (events != null && places != null && !declaresVertex(row, columns, places)) {
            events.delete(row, columns, places, (TextEdges) batch);
            return;
        }
        if (places == null && isPair(row, old.src(), old.dst())) {
            add(row, old.src(), old.dst());
        } else if (!row.isEmpty(vertex)) {
            add(row, vertex, vertex);
        } else if (isPair(row, columns.src(), columns.dst())) {
            add(row, columns.src(), columns.dst());
        } else {
            String problem = columns.src() == NONE ? columns.problem() : null;
            throw new BadRecord("the pair to delete is unknown, and a deletion by key needs --edge-key: "
                    + (problem == null ? "an end is missing, null or empty" : problem));
        }
        if (!batch.isVertex(batch.size() - 1) && filter.hadFailed(row, columns)) {
            declareEnds();
        }
        batch.as(EdgeBatch.Op.DELETE);
    }

    private void addAboutVertex(Row row, Columns columns, Operation operation, EdgeBatch.Op op) throws BadRecord {
        int vertex =
                columns.vertex() != NONE ? columns.vertex() : columns.change().vertex();
        if (vertex == NONE) {
            throw new BadRecord("the operation " + operation + " needs a \"vertex\"");
        }
        if (events == null) {
            add(row, vertex, vertex);
            batch.as(op);
            return;
        }
        for (String id : events.named(ids.read(row, vertex, "the vertex").toString(), op != EdgeBatch.Op.ERASE)) {
            ((TextEdges) batch).addVertex(id).as(op);
        }
    }

    /** Whether an event has a {@code vertex} and no field of {@code --link}. */
    private static boolean declaresVertex(Row row, Columns columns, LinkColumns places) {
        return !row.isEmpty(columns.vertex()) && Arrays.stream(places.fields()).allMatch(fields -> fields.length == 0);
    }

    private BadInputException truncation() {
        return new BadInputException(records.reject("the record is a truncation of its table, which does not say"
                        + " which edges go; build the graph anew from the changes that follow it")
                .message());
    }

    /** Appends an edge, or a vertex if the fields are one. If it throws, nothing was added. */
    private void add(Row row, int src, int dst) throws BadRecord {
        if (src == dst && events != null) {
            ((TextEdges) batch)
                    .addVertex(events.named(ids.read(row, src, "the vertex").toString(), false)
                            .get(0));
        } else if (src == dst) {
            batch.addVertex(ids.read(row, src, "the vertex"));
        } else {
            addEdge(row, src, dst);
        }
    }

    private void addEdge(Row row, int src, int dst) throws BadRecord {
        if (batch instanceof LongEdges longs) {
            longs.add(Ids.int64(row, src, "src"), Ids.int64(row, dst, "dst"));
        } else if (batch instanceof TextEdges texts) {
            ids.checkText(row, src, "src");
            ids.checkText(row, dst, "dst");
            texts.addUtf8(row.bytes(), row.from(src), row.to(src), row.from(dst), row.to(dst));
        }
    }

    /** The field of the vertex that a row without ends is about, or {@code NONE}. */
    private static int loneVertex(Row row, Columns columns) {
        int vertex =
                columns.vertex() != NONE ? columns.vertex() : columns.change().vertex();
        return vertex != NONE && row.isEmpty(columns.src()) && row.isEmpty(columns.dst()) ? vertex : NONE;
    }

    private static boolean isEmptied(Row row, int src, int dst) {
        return Ids.isVacant(row, src) || Ids.isVacant(row, dst);
    }

    private static boolean isPair(Row row, int src, int dst) {
        return !row.isEmpty(src) && !row.isEmpty(dst) && !Ids.isVacant(row, src) && !Ids.isVacant(row, dst);
    }
}
