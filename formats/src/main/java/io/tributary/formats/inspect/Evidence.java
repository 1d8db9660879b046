package io.tributary.formats.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The first rows of a source that have their ends where the very first has them. A field is known by its name or position. */
final class Evidence {
    private static final int FIELDS = 128;
    private static final int FIELD_BYTES = 512;

    final String src;
    final String dst;

    /** Whether the fields have names. */
    final boolean named;

    /** Whether the ends are JSON numbers. */
    final boolean jsonNumbers;

    /** Whether no end has been in quotes, so that a separator may have cut one. */
    boolean bare = true;

    /** Whether these are all the rows. */
    boolean whole;

    private final Set<String> others = new LinkedHashSet<>();
    private final List<Map<String, String>> rows = new ArrayList<>();

    Evidence(Row row, Columns columns) {
        this.src = key(columns, columns.src());
        this.dst = key(columns, columns.dst());
        this.named = !columns.names().isEmpty();
        this.jsonNumbers = row.kind(columns.dst()) == Row.Kind.NUMBER;
    }

    void add(Row row, Columns columns) {
        if (!src.equals(key(columns, columns.src())) || !dst.equals(key(columns, columns.dst()))) {
            return;
        }
        Map<String, String> values = new HashMap<>(Map.of(src, start(row, columns.src())));
        values.put(dst, start(row, columns.dst()));
        for (int field = 0; field < Math.min(row.size(), FIELDS); field++) {
            boolean explained = field == columns.src()
                    || field == columns.dst()
                    || field == columns.time()
                    || columns.change().isPartOfChange(field);
            if (!explained && !row.is(field, "{") && !row.is(field, "[")) {
                others.add(key(columns, field));
                values.putIfAbsent(key(columns, field), start(row, field));
            }
        }
        rows.add(values);
        bare &= row.kind(columns.src()) == Row.Kind.BARE && row.kind(columns.dst()) == Row.Kind.BARE;
    }

    int size() {
        return rows.size();
    }

    List<String> ends() {
        return List.of(src, dst);
    }

    /** The fields that the reading has no use for. */
    List<String> others() {
        return List.copyOf(others);
    }

    /** The values of a field that are not empty. */
    List<String> column(String field) {
        return rows.stream()
                .map(row -> row.getOrDefault(field, ""))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    int distinct(String field) {
        return new HashSet<>(column(field)).size();
    }

    /** The values of both ends. */
    List<String> ids() {
        return Stream.concat(column(src).stream(), column(dst).stream()).toList();
    }

    /** A field as a message calls it. */
    String shown(String field) {
        return named ? BadRecord.quote(field) : "column " + field;
    }

    /** A field as an option would call it. */
    static String key(Columns columns, int field) {
        boolean named =
                field < columns.names().size() && !columns.names().get(field).isEmpty();
        return named ? columns.names().get(field).replaceAll("\\p{Cc}", "?") : Integer.toString(field + 1);
    }

    static boolean areCounters(List<String> values) {
        return !values.isEmpty() && values.stream().allMatch(value -> value.matches("\\d{1,18}"));
    }

    private static String start(Row row, int field) {
        return row.isEmpty(field)
                ? ""
                : new String(row.bytes(), row.from(field), Math.min(row.length(field), FIELD_BYTES), UTF_8);
    }
}
