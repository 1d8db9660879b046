package io.tributary.formats.edges;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.BadRecord;
import io.tributary.formats.ChangeOptions;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Row;
import org.jspecify.annotations.Nullable;

/** The keys of {@code --edge-key}: the text of a field, or the bytes of the Kafka record's key, whatever the field. */
final class EdgeKeys {
    private static final byte[] NO_KEY = {};

    private final @Nullable String name;
    private final boolean ofRecord;
    private byte[] recordKey = NO_KEY;

    EdgeKeys(ChangeOptions options) {
        this.name = options.edgeKey();
        this.ofRecord = options.usesRecordKey();
    }

    void setRecordKey(byte @Nullable [] key) {
        recordKey = key == null ? NO_KEY : key;
    }

    /** Whether keys are in use and the row has one. It is bad if that is unsound, or missing and {@code needed}. */
    boolean isKeyed(Row row, int field, boolean needed) throws BadRecord {
        if (name == null) {
            return false;
        }
        if (ofRecord ? recordKey.length == 0 : row.isEmpty(field) || Ids.isVacant(row, field)) {
            if (needed) {
                throw new BadRecord("the record has no key in " + BadRecord.quote(name) + ", which --edge-key names");
            }
            return false;
        }
        if (!ofRecord && row.kind(field) == Row.Kind.OTHER) {
            throw new BadRecord("the key that --edge-key names is neither a number nor a string of valid Unicode");
        }
        int length = ofRecord ? recordKey.length : row.length(field);
        if (length > IdType.MAX_TEXT_BYTES) {
            throw new BadRecord("the key that --edge-key names has " + length + " bytes; the limit is 4 KiB");
        }
        return true;
    }

    /** Gives the last entry the key of a row that {@link #isKeyed}. */
    void attach(EdgeBatch<?> batch, Row row, int field) {
        if (ofRecord) {
            batch.keyed(recordKey, 0, recordKey.length);
        } else {
            batch.keyed(row.bytes(), row.from(field), row.to(field));
        }
    }

    /** Appends the deletion of that key. */
    void release(EdgeBatch<?> batch, Row row, int field) {
        attach(batch.addKeyDeletion(), row, field);
    }

    /** Appends the deletion of the key that such a row had before, if that was another. */
    void releaseFormer(EdgeBatch<?> batch, Row row, int former, int field) throws BadRecord {
        if (!ofRecord && isKeyed(row, former, false) && !row.areSame(former, field)) {
            release(batch, row, former);
        }
    }
}
