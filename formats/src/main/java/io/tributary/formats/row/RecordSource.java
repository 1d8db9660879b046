package io.tributary.formats.row;

import io.tributary.formats.Reject;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The origin of the records that a {@link RecordHandler} gets, as far as a handler may ask about the current one. It
 * says nothing of text, so any format that can fill a {@link Row} can feed the decoders.
 */
public interface RecordSource {
    /** A reject for the current record. */
    Reject reject(String reason);

    /** The fields of the current record. Of a bad one they mean something only under {@link #salvage}. */
    Row row();

    /** The columns of what could be read of a bad record, or null if nothing could. */
    @Nullable
    Columns salvage();

    /** Some of the names of the fields that records have had so far, for a message. */
    Collection<String> fieldsSeen();
}
