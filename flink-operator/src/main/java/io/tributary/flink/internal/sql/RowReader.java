package io.tributary.flink.internal.sql;

/** Makes a change of each row: of its two ends, and of its key if it has one. A row with a null there is counted. */
final class RowReader<V> extends org.apache.flink.api.common.functions.RichFlatMapFunction<Row, Change<V>> {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(RowReader.class);

    private final IdType<V> type;
    private final boolean keyed;

    private transient Counter nullRows;

    RowReader(IdType<V> type, boolean keyed) {
        this.type = type;
        this.keyed = keyed;
    }

    @Override
    public void open(OpenContext context) {
        nullRows = Metrics.group(getRuntimeContext().getMetricGroup()).counter("nullRows");
    }

    @Override
    public void flatMap(Row row, Collector<Change<V>> out) {
        V src = type.javaType().cast(row.getField(0));
        V dst = type.javaType().cast(row.getField(1));
        boolean adds = row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER;
        String key = keyed ? key(row) : null;
        boolean whole = src != null && dst != null && keyed == (key != null);
        if (!whole && (adds || key == null)) {
            passOver(row);
        }
        if (key != null) {
            out.collect(adds && src != null && dst != null ? Change.insert(src, dst).withKey(key) : Change.deleteKey(key));
        } else if (src != null && dst != null && !keyed) {
            out.collect(adds ? Change.insert(src, dst) : Change.delete(src, dst));
        }
    }

    private void passOver(Row row) {
        if (nullRows.getCount() == 0) {
            LOG.warn(
                    "A row of edges ({}) has a null in an end or in its key, and is passed over; the metric nullRows counts them. If all have, check the options 'src', 'dst' and 'edge-key'.",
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
        return key.toString();
    }
}
