package io.tributary.formats.inspect;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Condition;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Names;
import io.tributary.formats.row.Row;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Doubts about rows that say of themselves that their ends do not belong together. */
final class NonMatches {
    private static final Pattern REFUSING = Pattern.compile(
            "(?i)negative|(no|non|not|mis|un)[-_ ]?(a[-_ ])?(match(ed)?|dup(licate)?|same)|different|distinct|rejected");

    /** These say so only in a field that is named like a verdict. */
    private static final List<String> NO =
            List.of("0", "0.0", "-1", "false", "f", "no", "n", "unsure", "reject", "rejected");

    private static final Set<Set<String>> FLAGS =
            Set.of(Set.of("0", "1"), Set.of("true", "false"), Set.of("t", "f"), Set.of("yes", "no"), Set.of("y", "n"));

    /** What is low in a field that is named like a score, and in one that only has the range of one. */
    private static final double DOUBTFUL_SCORE = 0.5;

    private static final double NEARLY_ZERO = 0.05;

    private NonMatches() {}

    /** Among the first rows, in any field. */
    static Stream<Doubt> in(Evidence rows) {
        return rows.others().stream().flatMap(field -> {
            List<String> values = rows.column(field);
            Set<String> kinds =
                    values.stream().map(value -> value.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
            boolean flag = FLAGS.contains(kinds) && !Names.leaf(field).matches("1|w|weight|count|sign|rating");
            boolean shares = !Names.leaf(field).matches("w|weight|distance|cost")
                    && kinds.size() > 1
                    && values.stream().allMatch(value -> value.matches("0\\.\\d+|1(\\.0+)?"));
            Stream<Doubt> low = values.stream()
                    .filter(value -> shares && Condition.number(value) < NEARLY_ZERO)
                    .map(value -> scored(rows.shown(field), field, value));
            Stream<Doubt> denied = values.stream()
                    .filter(value ->
                            REFUSING.matcher(value).matches() || (flag && NO.contains(value.toLowerCase(Locale.ROOT))))
                    .map(value -> judged(rows.shown(field), field, value));
            return Stream.concat(denied, low).limit(1);
        });
    }

    /** In one row, in a field that is named like a verdict. A usual value is passed without allocation. */
    static @Nullable Doubt in(Row row, Columns columns, int field) {
        if (row.isEmpty(field) || row.is(field, "true") || isHigh(row, field)) {
            return null;
        }
        String value = row.text(field);
        boolean low = Condition.number(value) < DOUBTFUL_SCORE;
        boolean refusing = NO.contains(value.toLowerCase(Locale.ROOT))
                || REFUSING.matcher(value).matches();
        if (!low && !refusing) {
            return null;
        }
        String name = Evidence.key(columns, field);
        if (low && Names.isScore(name)) {
            return scored(columns.name(field), name, value);
        }
        return refusing ? judged(columns.name(field), name, value) : null;
    }

    private static boolean isHigh(Row row, int field) {
        byte first = row.bytes()[row.from(field)];
        boolean exponent =
                row.hasAt(field, row.length(field) - 4, "e-") || row.hasAt(field, row.length(field) - 3, "e-");
        return (first > '0' && first <= '9' && !exponent)
                || (row.hasAt(field, 0, "0.") && row.length(field) > 2 && row.bytes()[row.from(field) + 2] >= '5');
    }

    private static Doubt scored(String shown, String field, String value) {
        return doubt(shown, value, "if that is a score, pass --at-least " + field + "=NUMBER");
    }

    private static Doubt judged(String shown, String field, String value) {
        return doubt(
                shown,
                value,
                "to join only the matches, pass --only " + field + "=VALUE"
                        + (Double.isNaN(Condition.number(value)) ? "" : " or --at-least " + field + "=NUMBER"));
    }

    private static Doubt doubt(String shown, String value, String remedy) {
        return new Doubt(
                "verdict",
                false,
                "every pair is joined, though one has " + BadRecord.quote(value) + " in " + shown + "; " + remedy);
    }
}
