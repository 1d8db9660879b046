package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.text.Formulas;
import java.util.ArrayList;
import java.util.List;

/** Finds the {@link Columns} of a source from its names, the number of its fields, and {@code --columns}. */
public final class ColumnFinder {
    private static final int NONE = Columns.NONE;
    private static final String REMEDY = "; choose with --columns SRC,DST";
    private static final List<String> COMPONENTS = List.of(Formulas.GUARDED_HEADER.split(",", -1));

    /** Where change events keep the row: Debezium without and with its schema, Maxwell, MongoDB. */
    private static final List<String> ENVELOPES =
            List.of("", "after.", "payload.after.", "payload.", "data.", "fullDocument.");

    private final Content content;
    private final boolean timed;
    private final List<String> given;
    private final boolean byName;
    private final Columns pair;
    private final Columns triple;
    private final Columns wider;

    public ColumnFinder(Content content, FormatOptions options) {
        List<String> columns = options.columnList();
        List<String> used = columns.subList(0, Math.min(columns.size(), options.timed() ? 3 : 2));
        boolean named = used.stream().anyMatch(column -> FormatOptions.position(column) < 0);
        this.content = content;
        this.timed = options.timed();
        this.given = content == Content.EDGES || (content == Content.QUERIES && named) ? used : List.of();
        this.byName = named && !given.isEmpty();
        if (isBound()) {
            pair = byName
                    ? Columns.unknown("--columns gives names, but there is no header; give positions such as 1,2")
                    : chosen(new Names(List.of()));
            triple = pair;
            wider = pair;
        } else {
            pair = Columns.ends(0, 1, NONE);
            triple = Columns.ends(0, 1, timed ? 2 : NONE);
            wider = timed ? Columns.unknown("cannot tell which field is the time" + REMEDY + ",TIME") : pair;
        }
    }

    /** Whether {@code --columns} decides, and is not just a hint. */
    public boolean isBound() {
        return content == Content.EDGES && !given.isEmpty();
    }

    /** Whether a row has the names that {@code --columns} gives, and so is a header. */
    public boolean isNamedBy(List<String> row) {
        Names names = new Names(row);
        return byName
                && given.stream()
                        .limit(2)
                        .allMatch(column -> FormatOptions.position(column) >= 0
                                || !names.given(column).isEmpty());
    }

    /** Whether nothing can be read without a header. */
    public boolean needsHeader() {
        return isBound() && byName;
    }

    /** Whether these are the names that {@code --components} writes. No option applies to such a file. */
    public static boolean areComponents(List<String> names) {
        return names.equals(COMPONENTS);
    }

    /** The columns of a row without names. */
    public Columns byPosition(int width) {
        return width <= 2 ? pair : width == 3 ? triple : wider;
    }

    /** The columns under a header. */
    public Columns inHeader(List<String> header) {
        Names names = new Names(header);
        if (content == Content.IDS) {
            return loneId(names);
        }
        if (!areComponents(header) && (isBound() || isNamedBy(header))) {
            return marked(chosen(names), names);
        }
        List<Integer> others = new ArrayList<>(names.possibleEnds());
        List<Integer> ends = names.pair();
        if (content == Content.QUERIES) {
            others.removeAll(names.called("id"));
        } else if (others.size() > 2 && names.idLike().size() != 1) {
            others.removeAll(names.called("id"));
        }
        if (ends.isEmpty()) {
            boolean lostAnEnd = names.hasAnEnd() && others.size() < 2;
            boolean plainPair = header.size() == 2 && !isVertexList(names) && !lostAnEnd;
            ends = names.idLike().size() >= 2 ? names.idLike() : plainPair ? List.of(0, 1) : others;
        }
        return marked(usual(ends, names, names), names);
    }

    /** The columns of a JSON object, whose nested fields have dotted names. */
    public Columns inObject(List<String> fields) {
        Names all = new Names(fields);
        Names top = all.inside("");
        if (content == Content.IDS) {
            return fields.size() == 1 ? Columns.lone(0) : loneId(top);
        }
        if (byName && !areComponents(fields)) {
            boolean declares = !top.called("vertex").isEmpty()
                    && all.given(given.get(0)).isEmpty()
                    && all.given(given.get(1)).isEmpty();
            if (isNamedBy(fields) || (isBound() && !declares)) {
                return marked(chosen(all), all);
            }
        }
        List<Names> levels = ENVELOPES.stream().map(all::inside).toList();
        for (Names names : levels) {
            if (!names.pair().isEmpty()) {
                return marked(usual(names.pair(), names, all), all);
            }
        }
        // Each record stands alone, so one that has lost an end must not be read by its other fields.
        List<Names> withIds = levels.stream()
                .filter(names -> names.idLike().size() >= 2)
                .filter(names -> !names.hasAnEnd() && names.called("vertex").isEmpty())
                .toList();
        boolean clear = withIds.size() == 1;
        return marked(clear ? usual(withIds.get(0).idLike(), withIds.get(0), all) : usual(List.of(), top, all), all);
    }

    private static boolean isVertexList(Names names) {
        return !names.called("vertex").isEmpty()
                && (names.possibleEnds().size() == 1 || !names.called("id").isEmpty());
    }

    private Columns usual(List<Integer> ends, Names names, Names shown) {
        int vertex = only(names.called("vertex"));
        List<Integer> times = times(names);
        if (times.size() > 1) {
            return Columns.unknown("cannot tell which of " + shown + " is the time" + REMEDY + ",TIME");
        }
        if (ends.size() == 2) {
            return new Columns(ends.get(0), ends.get(1), only(times), vertex, Columns.Marks.ABSENT, null);
        }
        String problem = null;
        if (vertex == NONE || ends.size() > 2 || names.hasAnEnd()) {
            problem = "cannot tell the two ends among the fields [" + shown + "]; call them src and dst"
                    + (content == Content.EDGES ? ", or choose with --columns SRC,DST" : "");
        }
        return new Columns(NONE, NONE, only(times), vertex, Columns.Marks.ABSENT, problem);
    }

    private Columns chosen(Names names) {
        int[] found = {NONE, NONE, only(times(names))};
        for (int i = 0; i < given.size(); i++) {
            String column = given.get(i);
            int position = FormatOptions.position(column);
            List<Integer> matches = position >= 0 ? List.of(position) : names.given(column);
            if (matches.size() == 1) {
                found[i] = matches.get(0);
            } else if (i < 2 || content == Content.EDGES) {
                return Columns.unknown("--columns names " + BadRecord.quote(column) + ", which is "
                        + (matches.isEmpty() ? "not" : "more than once") + " among " + names);
            }
        }
        return found[0] == found[1]
                ? Columns.unknown("--columns names the same column twice")
                : Columns.ends(found[0], found[1], found[2]);
    }

    private List<Integer> times(Names names) {
        if (!timed) {
            return List.of();
        }
        return content == Content.QUERIES && !names.called("at").isEmpty() ? names.called("at") : names.times();
    }

    private static Columns loneId(Names names) {
        int column = only(names.loneIds());
        return column == NONE
                ? Columns.unknown("cannot tell which of " + names + " holds the ids; call it id")
                : Columns.lone(column);
    }

    private static Columns marked(Columns columns, Names names) {
        return columns.with(new Columns.Marks(
                first(names.called("id")),
                first(names.called("op")),
                first(names.called("at")),
                first(names.called("limit")),
                names.operations(),
                names.deletedFlags()));
    }

    private static int only(List<Integer> columns) {
        return columns.size() == 1 ? columns.get(0) : NONE;
    }

    private static int first(List<Integer> columns) {
        return columns.isEmpty() ? NONE : columns.get(0);
    }
}
