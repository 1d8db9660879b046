package io.tributary.formats.queries;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.queries.forms.QueryForm;
import io.tributary.formats.queries.forms.QueryForms;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.row.Times;
import io.tributary.formats.row.select.Joiner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns rows into queries. */
final class QueryDecoder<V> implements RecordHandler {
    private final Ids<V> ids;
    private final FormatOptions options;
    private final Findings findings;
    private final RecordSource records;
    private final Joiner joiner = new Joiner();

    private List<Query<V>> queries = new ArrayList<>();
    private byte @Nullable [] key;
    private long defaultTime = EdgeBatch.NO_TIME;

    /** The id of the current record, once its row has been taken. */
    private @Nullable String id;

    /** A decoder of the rows of {@code records}, whose warnings name {@code source}. */
    QueryDecoder(String source, IdType<V> type, FormatOptions options, Findings findings, RecordSource records) {
        this.ids = new Ids<>(type, warning -> findings.warning(source + ": " + warning));
        this.options = options;
        this.findings = findings;
        this.records = records;
    }

    /** Sets where queries go, and the id and time of those that have none. */
    void aim(List<Query<V>> into, byte @Nullable [] recordKey, long time) {
        queries = into;
        key = recordKey;
        defaultTime = time;
    }

    @Override
    public void accept(Row row, Columns columns) throws BadRecord {
        if (columns.parts().joined().length > 0) {
            joiner.handOn(row, columns, this);
            return;
        }
        int field = columns.marks().id();
        id = ownId(row, field);
        if (id == null && (!row.isEmpty(field) || (key != null && key.length > QueryId.MAX_BYTES))) {
            throw new BadRecord("a query's id or key must be a string or a number within the limit of 4 KiB");
        }
        QueryForm form = form(row, columns);
        Query<V> query = timed(form.read(row, columns, ids), row, columns);
        String name = id == null ? keyId() : id;
        queries.add(name == null ? query : query.withId(name));
        id = null;
    }

    @Override
    public void refuse(BadRecord bad) {
        Columns partial = id == null ? records.salvage() : null;
        String own = partial == null ? id : ownId(records.row(), partial.marks().id());
        id = null;
        findings.badQuery(records.reject(bad.reason()), own == null ? keyId() : own);
    }

    /** The id that the record's key gives. */
    @Nullable
    String keyId() {
        return key == null || key.length > QueryId.MAX_BYTES ? null : QueryId.ofKey(key);
    }

    private static @Nullable String ownId(Row row, int field) {
        if (row.length(field) > QueryId.MAX_BYTES) {
            return null;
        }
        return switch (row.kind(field)) {
            case NUMBER -> QueryId.ofNumber(row.text(field));
            case QUOTED -> QueryId.ofText(row.text(field));
            case BARE -> row.isEmpty(field) ? null : QueryId.ofText(row.text(field));
            case NULL, OTHER -> null;
        };
    }

    /** Without an {@code op}, a lone vertex asks for its component, and anything else whether a pair is connected. */
    private static QueryForm form(Row row, Columns columns) throws BadRecord {
        int field = columns.marks().op();
        if (!row.isEmpty(field)) {
            return QueryForms.named(row.text(field));
        }
        boolean lone = columns.problem() == null
                && columns.vertex() != Columns.NONE
                && row.isEmpty(columns.src())
                && row.isEmpty(columns.dst());
        return QueryForms.of(lone ? Query.Op.COMPONENT : Query.Op.CONNECTED);
    }

    private Query<V> timed(Query<V> query, Row row, Columns columns) throws BadRecord {
        boolean hasAt = !row.isEmpty(columns.marks().at());
        if (hasAt && !options.timed()) {
            throw new BadRecord("a query with \"at\" needs --consistency event-time");
        }
        if (hasAt && !query.op().takesTime()) {
            throw new BadRecord("a " + query.op() + " query takes no \"at\"");
        }
        if (!options.timed() || !query.op().takesTime()) {
            return query;
        }
        int field = hasAt ? columns.marks().at() : columns.time();
        if (row.isEmpty(field)) {
            return defaultTime == EdgeBatch.NO_TIME ? query : query.withAt(defaultTime);
        }
        return query.withAt(Times.read(row, field, options.times()));
    }
}
