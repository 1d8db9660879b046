package io.tributary.formats.edges;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.TextEdges;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Findings;
import io.tributary.formats.Links;
import io.tributary.formats.MissingFields;
import io.tributary.formats.row.ChangeColumns;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.LinkColumns;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.row.select.RowFilter;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the {@link EdgeDecoder} does with a row under {@code --link}. */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class Events {
    private final Links links;
    private final boolean deletions;
    private final EventIds ids;
    private final EdgeKeys keys;
    private final EdgeTimes times;
    private final RowFilter filter;
    private final Blocklist<?> blocklist;
    private final RecordSource records;

    /** The fields of the option that no record has had, by their place in it. */
    private final BitSet missing = new BitSet();

    private boolean unreported;

    Events(
            Links links,
            boolean deletions,
            Ids<?> checks,
            EdgeKeys keys,
            EdgeTimes times,
            RowFilter filter,
            Blocklist<?> blocklist,
            RecordSource records) {
        this.links = links;
        this.deletions = deletions;
        this.ids = new EventIds(links, checks);
        this.keys = keys;
        this.times = times;
        this.filter = filter;
        this.blocklist = blocklist;
        this.records = records;
        missing.set(0, links.fields().size());
    }

    /** Appends what an insert or an update does, and returns an id that was dropped since it is blocked, if any. */
    @Nullable
    String insert(Row row, Columns columns, LinkColumns places, boolean update, TextEdges batch) throws BadRecord {
        noteFields(row, places);
        columns.check();
        ChangeColumns change = columns.change();
        boolean keyed = keys.isKeyed(row, change.key(), true);
        List<String> old = update && !keyed ? oldIds(row, columns, places) : List.of();
        boolean any = ids.read(row, places.fields(), columns);
        long time = any ? times.read(row, columns.time(), false) : EdgeBatch.NO_TIME;
        boolean joins = !any || filter.passes(row, columns);
        if (keyed) {
            keys.releaseFormer(batch, row, change.old().key(), change.key());
        } else if (update && !(joins && old.equals(ids.toList()))) {
            unlinkOld(old, batch);
        }
        int start = batch.size();
        String blocked = any ? add(joins, time, batch) : null;
        if (keyed) {
            keys.attach(batch.size() > start ? batch : batch.addKeyDeletion(), row, change.key());
        }
        if (!any) {
            throw noId();
        }
        return blocked;
    }

    private @Nullable String add(boolean joins, long time, TextEdges batch) {
        int start = batch.size();
        String blocked = null;
        if (joins) {
            blocked = link(batch);
        } else {
            declare(batch);
        }
        if (batch.size() > start && time != EdgeBatch.NO_TIME) {
            batch.at(time);
        }
        return blocked;
    }

    private void unlinkOld(List<String> old, TextEdges batch) throws BadRecord {
        if (!deletions) {
            throw new BadRecord("it is an update, and the deletion of its old links needs --deletions");
        }
        unlink(old, batch);
    }

    private List<String> oldIds(Row row, Columns columns, LinkColumns places) throws BadRecord {
        try {
            if ((ids.read(row, places.old(), columns) && hasEveryField(places))
                    || columns.change().old().exact()) {
                return ids.toList();
            }
        } catch (BadRecord neverLinked) {
            return List.of(); // the update may be just what corrects it
        }
        throw new BadRecord(
                "it is an update whose old ids are unknown, so its deletion needs the row's key; pass --edge-key"
                        + (deletions ? "" : ", which implies --deletions"));
    }

    /** Whether the old row has the fields that the new one has, and is not just its primary key. */
    private static boolean hasEveryField(LinkColumns places) {
        return IntStream.range(0, places.old().length)
                .allMatch(link -> places.old()[link].length > 0 || places.fields()[link].length == 0);
    }

    /** Appends the deletion of the edges that a row without a key would add. */
    void delete(Row row, Columns columns, LinkColumns places, TextEdges batch) throws BadRecord {
        noteFields(row, places);
        boolean ofOldRow = ids.read(row, places.old(), columns);
        if (!ofOldRow && !ids.read(row, places.fields(), columns)) {
            throw new BadRecord(
                    "the links to delete are unknown, and a deletion by key needs --edge-key: " + noId().reason());
        }
        boolean fromDatabase =
                columns.change().gone() || (ofOldRow && !columns.change().old().exact());
        if (fromDatabase && ids.toList().size() == 1 && links.fields().size() > 1) {
            throw new BadRecord(
                    "the deleted row has one id, and its database may have sent only the primary key; pass --edge-key");
        }
        if (!filter.hadFailed(row, columns)) {
            unlink(ids.toList(), batch);
        } else if (declare(batch)) {
            batch.as(EdgeBatch.Op.DELETE);
        }
    }

    /** The vertices that the {@code vertex} of a record stands for. Only a block may leave out the type, and mean all. */
    List<String> named(String vertex, boolean mayBeUntyped) throws BadRecord {
        if (!mayBeUntyped && links.types().typeOf(vertex) == null) {
            throw new BadRecord("the vertex " + BadRecord.quote(vertex) + " has no type of --link; write it like "
                    + BadRecord.quote(links.types().names().get(0) + ":" + vertex));
        }
        return links.types().meanings(vertex);
    }

    private @Nullable String link(TextEdges batch) {
        int start = batch.size();
        ids.addTo(batch);
        for (int entry = start; entry < batch.size() && !blocklist.isEmpty(); entry++) {
            String blocked = textBlocklist().blockedEnd(batch, entry);
            if (blocked != null) {
                batch.truncate(start);
                addUnblocked(ids.toList(), batch);
                return blocked;
            }
        }
        return null;
    }

    /** Appends a row that declares the ids and links none, and returns whether there were any that are not blocked. */
    private boolean declare(TextEdges batch) {
        int start = batch.size();
        for (String id : new LinkedHashSet<>(ids.toList())) {
            if (!textBlocklist().contains(id) && batch.addVertex(id).size() > start + 1) {
                batch.inSameRow();
            }
        }
        return batch.size() > start;
    }

    private void unlink(List<String> event, TextEdges batch) {
        if (addUnblocked(event, batch)) {
            batch.as(EdgeBatch.Op.DELETE);
        }
    }

    private boolean addUnblocked(List<String> event, TextEdges batch) {
        List<String> left =
                event.stream().filter(id -> !textBlocklist().contains(id)).toList();
        if (!left.isEmpty()) {
            batch.addEvent(left);
        }
        return !left.isEmpty();
    }

    @SuppressWarnings("unchecked") // events have text ids
    private Blocklist<String> textBlocklist() {
        return (Blocklist<String>) blocklist;
    }

    private BadRecord noId() {
        return new BadRecord("the record has no id in any field that --link names; the fields seen are "
                + MissingFields.listed(records.fieldsSeen()));
    }

    private void noteFields(Row row, LinkColumns places) {
        for (int link = missing.nextSetBit(0); link >= 0; link = missing.nextSetBit(link + 1)) {
            int[] found = places.fields()[link];
            missing.set(link, found.length == 0 || found[0] >= row.size());
            unreported = true;
        }
    }

    /** Tells which fields are missing so far, unless that is no news. */
    void reportFields(Findings findings) {
        if (unreported) {
            unreported = false;
            findings.fields(missing.stream().mapToObj(links.names()::get).toList(), records.fieldsSeen());
        }
    }
}
