package io.tributary.formats.output;

import org.jspecify.annotations.Nullable;

/**
 * One record of output. The arrays belong to the receiver, and lines are compared by their identity.
 *
 * @param key the Kafka key
 * @param value the text in UTF-8, without a line break at its end; empty for a tombstone
 */
@SuppressWarnings("ArrayRecordComponent") // the bytes go to Kafka or a file as they are
public record Line(byte @Nullable [] key, byte[] value) {}
