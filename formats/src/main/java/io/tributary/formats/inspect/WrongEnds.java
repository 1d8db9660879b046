package io.tributary.formats.inspect;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Doubts about ends that were guessed: a constant, a row's own id, a label, or two of more ids. */
final class WrongEnds {
    private static final String REMEDY = "; choose the ends with --columns SRC,DST, or link several fields with --link";
    private static final Pattern ROW_ID =
            Pattern.compile("(event|message|msg|request|req|row|log|trace|span|insert|hit|line)(uu)?id");
    private static final Pattern SCOPE = Pattern.compile(
            "(team|tenant|project|app|application|workspace|org|organi[sz]ation|site|env|environment|shop|store|property|stream|batch|run|job)id");
    private static final Pattern DESCRIPTION =
            Pattern.compile("name|title|country|city|state|region|gender|age|category|class|status|color|description");
    private static final int CONVINCING_ROWS = 3;

    private WrongEnds() {}

    static Stream<Doubt> in(Evidence rows) {
        if (!rows.named) {
            return thirdId(rows);
        }
        if (!new Names(rows.ends().stream().map(Names::leaf).toList()).pair().isEmpty()) {
            return Stream.empty();
        }
        Names others = new Names(rows.others());
        List<String> ids = others.idWords().stream().map(rows.others()::get).toList();
        boolean unexplained = !others.possibleEnds().isEmpty();
        Stream<Doubt> unread = ids.isEmpty()
                ? Stream.empty()
                : Doubt.warning(
                        "ends",
                        "the ends are guessed to be " + rows.shown(rows.src) + " and " + rows.shown(rows.dst) + ", but "
                                + rows.shown(ids.get(0)) + " may hold ids too" + REMEDY);
        return Stream.concat(
                rows.ends().stream().flatMap(end -> judge(rows, end, !ids.isEmpty(), unexplained)), unread);
    }

    private static Stream<Doubt> judge(Evidence rows, String end, boolean otherIds, boolean unexplained) {
        String name = Names.leaf(end);
        int distinct = rows.distinct(end);
        if (ROW_ID.matcher(name).matches()
                && distinct == rows.size()
                && Collections.disjoint(new HashSet<>(rows.column(rows.src)), rows.column(rows.dst))
                && !Names.leaf(rows.src + rows.dst).matches(".*(parent|reply).*")
                && (otherIds || (rows.size() > 1 && !rows.others().isEmpty()))) {
            return Doubt.refusal(
                    "ends",
                    rows.shown(end) + " looks like the id of the row itself, so as an end it would join nothing"
                            + REMEDY);
        }
        if ((new Names(List.of(name)).possibleEnds().isEmpty() && !name.isEmpty())
                || DESCRIPTION.matcher(name).matches()) {
            return Doubt.warning(
                    "ends",
                    rows.shown(end)
                            + " is read as an end, and joins all rows that share it; if this is a table of nodes, head its ids with \"vertex\", and else confirm with --columns");
        }
        return unexplained ? hub(rows, end, otherIds) : Stream.empty();
    }

    /** The start of a sorted file has a constant end too, so more than that is asked before a file is refused. */
    private static Stream<Doubt> hub(Evidence rows, String end, boolean otherIds) {
        boolean scope = SCOPE.matcher(Names.leaf(end)).matches();
        List<String> values = rows.column(end);
        boolean constant = values.size() >= CONVINCING_ROWS
                && values.stream().anyMatch(value -> 10 * Collections.frequency(values, value) >= 9 * values.size());
        String text = rows.shown(end) + " has few values, so as an end it would join nearly everything" + REMEDY;
        if ((scope && otherIds && rows.distinct(end) <= Math.max(1, 2 * rows.size() / 3))
                || (constant && rows.whole && (scope || otherIds))) {
            return Doubt.refusal("ends", text);
        }
        return constant ? Doubt.warning("ends", text) : Stream.empty();
    }

    /** Among rows without names, a third field that is like the first two. A number there is mostly a weight. */
    private static Stream<Doubt> thirdId(Evidence rows) {
        List<String> third = rows.column("3");
        boolean shared = !Collections.disjoint(third, new HashSet<>(rows.ids()));
        boolean words = third.stream().noneMatch(value -> value.matches("(?s)[-+.]?\\d[-+:./\\dTZeE ,]*"));
        boolean alike = rows.jsonNumbers
                ? Evidence.areCounters(third)
                        && (third.size() < rows.size() || (shared && rows.distinct("3") == third.size()))
                : words
                        && (shared
                                || third.size() < rows.size()
                                || (third.size() >= 2 && rows.distinct("3") == third.size()));
        return alike && !third.isEmpty() && rows.others().contains("3")
                ? Doubt.warning(
                        "ends",
                        "column 3 holds " + BadRecord.quote(third.get(0))
                                + ", which may be an id, and only the first two are joined; pass --link 'id=*' to join all of a row, or --columns 1,2")
                : Stream.empty();
    }
}
