package io.tributary.formats.edges;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.LongEdges;
import io.tributary.core.TextEdges;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.row.Times;
import java.util.List;

/** Turns rows into the entries of a batch. */
final class EdgeDecoder<V> implements RecordHandler {
    private static final List<String> DELETING =
            List.of("d", "delete", "deleted", "remove", "-d", "-u", "t", "truncate");

    private final Ids<V> ids;
    private final FormatOptions options;
    private final Blocklist<V> blocklist;
    private final Findings findings;
    private final RecordSource records;

    private EdgeBatch<V> batch;
    private long defaultTime = EdgeBatch.NO_TIME;

    /** A decoder of the rows of {@code records}, whose warnings name {@code source}. */
    EdgeDecoder(
            String source,
            IdType<V> type,
            FormatOptions options,
            Blocklist<V> blocklist,
            Findings findings,
            RecordSource records) {
        this.ids = new Ids<>(type, warning -> findings.warning(source + ": " + warning));
        this.options = options;
        this.blocklist = blocklist;
        this.findings = findings;
        this.records = records;
        this.batch = type.newBatch();
    }

    /** Sets where entries go, and the time of those that have none. */
    void aim(EdgeBatch<V> into, long time) {
        batch = into;
        defaultTime = time;
    }

    @Override
    public void accept(Row row, Columns columns) throws BadRecord {
        if (!columns.marks().operations().isEmpty()
                || !columns.marks().deletedFlags().isEmpty()) {
            refuseDeletion(row, columns.marks());
        }
        columns.check();
        boolean lone = columns.vertex() != Columns.NONE && row.isEmpty(columns.src()) && row.isEmpty(columns.dst());
        long time = options.timed() ? time(row, columns.time(), lone) : EdgeBatch.NO_TIME;
        if (lone) {
            batch.addVertex(ids.read(row, columns.vertex(), "the vertex"));
        } else {
            addEdge(row, columns.src(), columns.dst());
        }
        if (time != EdgeBatch.NO_TIME) {
            batch.at(time);
        }
        V blocked = blocklist.blockedEnd(batch, batch.size() - 1);
        if (blocked != null) {
            batch.truncate(batch.size() - 1);
            findings.blocked(records.reject("the id " + BadRecord.quote(blocked.toString()) + " is blocked"));
        }
    }

    @Override
    public void refuse(BadRecord bad) {
        findings.bad(records.reject(bad.reason()));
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

    private long time(Row row, int field, boolean optional) throws BadRecord {
        if (row.isEmpty(field)) {
            if (defaultTime == EdgeBatch.NO_TIME && !optional) {
                throw new BadRecord("the edge has no time, which --consistency event-time needs");
            }
            return defaultTime;
        }
        return Times.read(row, field, options.times());
    }

    private static void refuseDeletion(Row row, Columns.Marks marks) throws BadRecord {
        for (int i = 0; i < marks.operations().size(); i++) {
            for (int word = 0; word < DELETING.size(); word++) {
                if (row.is(marks.operations().get(i), DELETING.get(word))) {
                    throw new BadRecord(BadRecord.DELETION);
                }
            }
        }
        for (int i = 0; i < marks.deletedFlags().size(); i++) {
            int flag = marks.deletedFlags().get(i);
            if (row.is(flag, "true") || row.is(flag, "1")) {
                throw new BadRecord(BadRecord.DELETION);
            }
        }
    }
}
