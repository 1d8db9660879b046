package io.tributary.formats.inspect;

import io.tributary.formats.BadRecord;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Doubts about ends that do not look like one id each. */
final class OddCells {
    private static final String LIKE_JSON =
            ", which looks like JSON and is read as one id; give the JSON alone on each line";
    private static final String LIKE_A_TUPLE =
            ", which looks like a tuple or a list that was cut at its separator; put such ids in double quotes, or pass --separator";
    private static final String LIKE_A_LIST =
            ", which looks like a list and is read as one id; write a row for each id, or JSON with an array for --link";
    private static final Pattern BRACKETED_LIST = Pattern.compile("(?s)[\\[{].*,.*[\\]}]|\\[['\"].*['\"]]");
    private static final Pattern JSON = Pattern.compile("(?s)\\{\\s*[\"'].*[\"']\\s*:.*");
    private static final Pattern NUMBERS = Pattern.compile("\\[?\\d++([ ,]++\\d++)++]?");
    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";

    private OddCells() {}

    /** The doubts; only a reading that was {@code guessed} throughout is refused. */
    static Stream<Doubt> in(Evidence rows, boolean guessed) {
        Set<String> ids = new HashSet<>(rows.ids());
        boolean counted = Evidence.areCounters(rows.column(rows.src));
        return rows.ends().stream().flatMap(end -> {
            List<String> values = rows.column(end);
            String at = rows.shown(end) + " holds ";
            Predicate<String> listed = value ->
                    isList(value, ids) || (counted && NUMBERS.matcher(value).matches());
            return Stream.of(
                            first(values, JSON.asMatchPredicate(), 2)
                                    .map(value -> new Doubt("cell", false, at + value + LIKE_JSON)),
                            first(values, value -> rows.bare && isUnbalanced(value), 2)
                                    .map(value -> new Doubt("cell", guessed, at + value + LIKE_A_TUPLE)),
                            first(values, listed, values.size())
                                    .map(value -> new Doubt("cell", false, at + value + LIKE_A_LIST)))
                    .flatMap(Optional::stream);
        });
    }

    /** The first value that passes a test, in quotes, if at least one in {@code among} does. */
    private static Optional<String> first(List<String> values, Predicate<String> test, int among) {
        List<String> passing = values.stream().filter(test).toList();
        return passing.stream()
                .filter(value -> passing.size() * among >= values.size())
                .findFirst()
                .map(BadRecord::quote);
    }

    /** A bracket at either end of the value has no partner. One in the middle is just a character of a name. */
    private static boolean isUnbalanced(String value) {
        int opening = OPENING.indexOf(value.charAt(0));
        int closing = CLOSING.indexOf(value.charAt(value.length() - 1));
        return value.length() > 1
                && value.length() < 128
                && ((opening >= 0 && value.indexOf(CLOSING.charAt(opening)) < 0)
                        || (closing >= 0 && value.indexOf(OPENING.charAt(closing)) < 0));
    }

    /** Two pieces may be {@code auth0|7} or {@code Marsh, Ada}, unless one of them is an id elsewhere. */
    private static boolean isList(String value, Set<String> ids) {
        List<String> pieces =
                Arrays.stream(value.split("[;|,]", -1)).map(String::strip).toList();
        return BRACKETED_LIST.matcher(value).matches()
                || value.indexOf(2) >= 0
                || (pieces.size() > 1
                        && !value.startsWith("(")
                        && pieces.stream().anyMatch(ids::contains))
                || value.chars().filter(c -> c == ';').count() > 1;
    }
}
