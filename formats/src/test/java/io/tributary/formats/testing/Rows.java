package io.tributary.formats.testing;

import io.tributary.formats.row.Row;
import java.util.List;
import java.util.stream.IntStream;

/** Shows rows in a form that can be compared. */
public final class Rows {
    private Rows() {}

    public static List<String> fields(Row row) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> row.kind(i) + ":" + row.text(i))
                .toList();
    }
}
