package io.tributary.flink.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.IdType;
import io.tributary.flink.Change;
import io.tributary.flink.internal.Metrics;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a change of each row: of its two ends, and of its key if it has one. A row with a null there is counted. */
final class RowReader<V> {
    private static final Logger LOG = LoggerFactory.getLogger(RowReader.class);

    private final IdType<V> type;
    private final boolean keyed;
    private final Counter nullRows;

    RowReader(IdType<V> type, boolean keyed, MetricGroup metrics) {
        this.type = type;
        this.keyed = keyed;
        this.nullRows = Metrics.group(metrics).counter("nullRows");
    }

    /** The row's change, or null if it has none. */
    @Nullable
    Change<V> read(Row row) {
        V src = id(row.getField(0));
        V dst = id(row.getField(1));
        boolean adds = row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER;
        String key = keyed ? key(row) : null;
        if (key != null && !adds) {
            return Change.deleteKey(key);
        }
        if (src == null || dst == null || (keyed && key == null)) {
            passOver(row);
            return key == null ? null : Change.deleteKey(key);
        }
        Change<V> change = adds ? Change.insert(src, dst) : Change.delete(src, dst);
        return key == null ? change : change.withKey(key);
    }

    /** CSV gives an empty text for a missing value, and that would join all who lack one. */
    private @Nullable V id(@Nullable Object field) {
        boolean unfit = field instanceof String text
                && (text.isEmpty()
                        || (3 * text.length() > IdType.MAX_TEXT_BYTES
                                && text.getBytes(UTF_8).length > IdType.MAX_TEXT_BYTES));
        return unfit ? null : type.javaType().cast(field);
    }

    private void passOver(Row row) {
        if (nullRows.getCount() == 0) {
            LOG.warn(
                    "A row of edges ({}) has a null key, or an end that is null, empty or over 4 KiB, and is passed over; the metric nullRows counts them. If all have, check the options 'src', 'dst' and 'edge-key'.",
                    row.getKind().shortString());
        }
        nullRows.inc();
    }

    /** Each field behind its length, so that different keys never read alike. This form is saved state. */
    private static @Nullable String key(Row row) {
        StringBuilder key = new StringBuilder();
        for (int field = 2; field < row.getArity(); field++) {
            Object value = row.getField(field);
            if (value == null) {
                return null;
            }
            String text = value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value.toString();
            key.append(text.length()).append(':').append(text);
        }
        return 3 * key.length() <= IdType.MAX_TEXT_BYTES ? key.toString() : "#" + digest(key.toString());
    }

    private static String digest(String key) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(key.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
