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
            Pattern.compile("(?i)source_?dataset|dataset|table|type|kind|system|namespace");
    private static final Pattern ID_SPACE = Pattern.compile(".*:(?:START|END)_ID\\((.*)\\)");
    private static final Pattern TWO_TABLES =
            Pattern.compile("ltable.*,rtable.*|.*table[a1l].*,.*table[b2r].*|(d|ds|dataset|df)1,(d|ds|dataset|df)2");

    /** What a thing is to another of its kind. */
    private static final Pattern ROLE = Pattern.compile(
            ".*(friend|follow|parent|child|manager|refer|neighbo|dup|master|canonical|golden|old|new|prev|next|other|related|merged|linked|match|cited|citing|reply|node|vertex).*");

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
        String srcStem = src.replaceAll("^id|id\\d?$", "");
        String dstStem = dst.replaceAll("^id|id\\d?$", "");
        return Evidence.areCounters(rows.ids())
                && new Names(rows.ends()).idWords().size() == 2
                && new Names(List.of(src, dst)).pair().isEmpty()
                && !ROLE.matcher(src + dst).matches()
                && !srcStem.contains(dstStem)
                && !dstStem.contains(srcStem)
                && !src.regionMatches(0, dst, 0, src.length() - 1);
    }

    /** Two counters will meet, even if they have not yet. */
    private static boolean mayCollide(Evidence rows) {
        return Evidence.areCounters(rows.ids())
                || !Collections.disjoint(new HashSet<>(rows.column(rows.src)), rows.column(rows.dst));
    }
}
