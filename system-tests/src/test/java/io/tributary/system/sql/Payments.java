package io.tributary.system.sql;

import io.tributary.testing.Oracle;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Rows of buyers and cards that are inserted, updated and deleted at random. Many hold the same pair as another. */
final class Payments {
    final Map<Integer, List<String>> rows = new TreeMap<>();

    private final Random random;

    /** One change to a row. */
    record Step(int id, List<String> before, List<String> after) {
        String debezium() {
            return "{\"op\":\"%s\",\"before\":%s,\"after\":%s}"
                    .formatted(before == null ? "c" : after == null ? "d" : "u", json(before), json(after));
        }

        String json(List<String> row) {
            return row == null
                    ? null
                    : "{\"id\":%d,\"buyer\":\"%s\",\"card\":\"%s\"}".formatted(id, row.get(0), row.get(1));
        }
    }

    Payments(long seed) {
        random = new Random(seed);
    }

    List<Step> steps(int count) {
        return Stream.generate(this::step).limit(count).toList();
    }

    private Step step() {
        int id = random.nextInt(90);
        int buyer = random.nextInt(40);
        List<String> after = rows.containsKey(id) && random.nextBoolean()
                ? null
                : List.of("b" + buyer, "c" + (buyer + random.nextInt(2)));
        return new Step(id, after == null ? rows.remove(id) : rows.put(id, after), after);
    }

    Map<String, String> components() {
        Oracle<String> oracle = Oracle.text();
        rows.values().forEach(row -> oracle.addEdge(row.get(0), row.get(1)));
        return oracle.labels();
    }

    /** A table as {@link SqlClient} prints it. */
    static String printed(Map<?, ?> table) {
        return table.entrySet().stream().map(Object::toString).sorted().toList().toString();
    }
}
