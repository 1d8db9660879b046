package io.tributary.formats.inspect;

import io.tributary.formats.row.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Doubts about ends whose names show that they count different things, so that equal ids are different vertices. */
final class TwoIdSets {
    private static final Pattern QUALIFIER =
            Pattern.compile("(?i)source_?dataset|dataset|table|type|kind|system|namespace|^source(?=_?[12ablr]$)");
    private static final Pattern ID_SPACE = Pattern.compile(".*:(?:START|END)_ID\\((.*)\\)");
    private static final Pattern TWO_TABLES =
            Pattern.compile("ltable.*,rtable.*|.*table[a1l].*,.*table[b2r].*|(d|ds|dataset|df)1,(d|ds|dataset|df)2");

    /** Kinds of thing. Two other names may well be two roles of one kind, as an employee and a supervisor are. */
    private static final Pattern THING = Pattern.compile(
            "user|customer|person|account|device|card|item|product|movie|book|song|order|post|comment|page|tag|forum|group|merchant|shop|store|company|crm|erp|session|author|paper");

    private TwoIdSets() {}

    static Stream<Doubt> in(Evidence rows) {
        return rows.named
                ? Stream.concat(
                        qualified(rows), mayCollide(rows) && areDifferentThings(rows) ? twoSets(rows) : Stream.empty())
                : Stream.empty();
    }

    /** A pair of fields that say which table each end is from, as Splink's {@code source_dataset_l} does. */
    private static Stream<Doubt> qualified(Evidence rows) {
        List<String> fields =
                rows.others().stream().filter(QUALIFIER.asPredicate()).toList();
        List<Integer> pair = new Names(fields.stream()
                        .map(field -> QUALIFIER.matcher(field).replaceFirst("id"))
                        .toList())
                .pair();
        if (pair.size() != 2) {
            return Stream.empty();
        }
        String left = fields.get(pair.get(0));
        String right = fields.get(pair.get(1));
        if (Stream.concat(rows.column(left).stream(), rows.column(right).stream())
                        .distinct()
                        .count()
                == 1) {
            return Stream.empty();
        }
        return Doubt.warning(
                "sets",
                rows.shown(left) + " and " + rows.shown(right)
                        + " show that the ids are of several sets, and an id that two have is one vertex;"
                        + " to keep them apart, pass --columns " + left + "+" + rows.src + "," + right + "+"
                        + rows.dst);
    }

    private static Stream<Doubt> twoSets(Evidence rows) {
        return Doubt.warning(
                "sets",
                rows.shown(rows.src) + " and " + rows.shown(rows.dst)
                        + " seem to count different things, and an id that both have is one vertex;"
                        + " to keep them apart, pass --link left=" + rows.src + ",right=" + rows.dst);
    }

    private static boolean areDifferentThings(Evidence rows) {
        if (ID_SPACE.matcher(rows.src).matches() && ID_SPACE.matcher(rows.dst).matches()) {
            return !ID_SPACE.matcher(rows.src)
                    .replaceFirst("$1")
                    .equals(ID_SPACE.matcher(rows.dst).replaceFirst("$1"));
        }
        String src = Names.leaf(rows.src);
        String dst = Names.leaf(rows.dst);
        if (TWO_TABLES.matcher(src + "," + dst).matches()) {
            return true;
        }
        List<String> things = rows.ends().stream()
                .map(end -> Names.leaf(end.replaceFirst("(?i)\\.id$", "")).replaceAll("^id|id$", ""))
                .distinct()
                .toList();
        return Evidence.areCounters(rows.ids())
                && things.size() == 2
                && things.stream().allMatch(THING.asMatchPredicate());
    }

    /** Two counters will meet, even if they have not yet. */
    private static boolean mayCollide(Evidence rows) {
        return Evidence.areCounters(rows.ids())
                || !Collections.disjoint(new HashSet<>(rows.column(rows.src)), rows.column(rows.dst));
    }
}
