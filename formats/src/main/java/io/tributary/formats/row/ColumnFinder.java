package io.tributary.formats.row;

import static io.tributary.formats.row.Columns.only;

import io.tributary.formats.ChangeOptions;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Links;
import io.tributary.formats.Selection;
import io.tributary.formats.text.Formulas;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Columns} of a source from its names, the number of its fields, and {@code --columns}. */
public final class ColumnFinder {
    private static final int NONE = Columns.NONE;
    private static final String REMEDY = "; choose with --columns SRC,DST";
    private static final List<String> COMPONENTS = List.of(Formulas.GUARDED_HEADER.split(",", -1));

    /** Where change events keep the row: Debezium without and with its schema, Maxwell, MongoDB. Then where dumps of queues keep a message. */
    private static final List<String> ENVELOPES = List.of(
            "",
            "after.",
            "payload.after.",
            "payload.",
            "data.",
            "fullDocument.",
            "value.",
            "message.",
            "body.",
            "Body.");

    private static final int CHANGE_ENVELOPES = ENVELOPES.indexOf("value.");

    private final Content content;
    private final boolean timed;
    private final List<String> given;
    private final boolean byName;
    private final ChangeOptions changeOptions;
    private final ChangeFinder changes;

    private final TimeFinder timeFinder;
    private final @Nullable LinkFinder links;
    private final PartFinder parts;
    private final Placed placed;

    public ColumnFinder(Content content, FormatOptions options) {
        List<String> columns = options.columnList();
        List<String> used = columns.subList(0, Math.min(columns.size(), options.timed() ? 3 : 2));
        boolean named = !used.stream().allMatch(FormatOptions::isPlaced);
        this.content = content;
        this.timed = options.timed();
        this.given = content == Content.EDGES || (content == Content.QUERIES && named) ? used : List.of();
        this.byName = named && !given.isEmpty();
        this.changeOptions = content == Content.EDGES ? options.changes() : ChangeOptions.NONE;
        Selection selection = content == Content.EDGES ? options.selection() : Selection.NONE;
        Links linked = selection.links();
        this.changes = linked == null
                ? ChangeFinder.ofEdges(changeOptions, given)
                : ChangeFinder.ofEvents(changeOptions, linked.names());
        this.timeFinder = new TimeFinder(timed, selection.timeColumn());
        this.links = linked == null ? null : new LinkFinder(selection, linked, changes, timeFinder);
        this.parts = new PartFinder(content == Content.EDGES, given, selection.conditions(), changes);
        this.placed = (isBound() ? Placed.given(givenByPosition()) : Placed.guessed(changes, timeFinder))
                .map(found -> parts.completed(found, List.of(), true));
    }

    private Columns givenByPosition() {
        ChangeColumns change = changes.byPosition(List.of());
        if (links != null) {
            return links.byPosition(change);
        }
        return (byName
                        ? Columns.unknown("--columns gives names, but there is no header; give positions such as 1,2")
                        : chosen(new Names(List.of())))
                .with(change);
    }

    /** Whether {@code --columns} or {@code --link} decides, and is not just a hint. */
    public boolean isBound() {
        return links != null || (content == Content.EDGES && !given.isEmpty());
    }

    /** What finds the fields of an event, under {@code --link}. */
    public @Nullable LinkFinder links() {
        return links;
    }

    /** Whether any option says what some field is, so that a row of more than two fields needs no explaining. */
    public boolean isGuided() {
        return isBound() || changes.claimsAny() || timeFinder.position() != NONE;
    }

    /** Whether JSON inside a string may hold the ends. */
    public boolean opensStrings() {
        return content == Content.EDGES;
    }

    /**
     * Whether a row is a header though it may not name two ends, as {@code op,vertex} is. It allocates nothing, since
     * any Kafka record may be asked.
     */
    public boolean namesOtherParts(Row row) {
        return changes.isNamedBy(row)
                || (row.contains("vertex")
                        && (row.contains("op") || (content == Content.QUERIES && row.contains("limit"))));
    }

    /** Whether a row has the names that {@code --columns} gives, and so is a header. */
    public boolean isNamedBy(List<String> row) {
        if (links != null) {
            return links.isNamedBy(row);
        }
        Names names = new Names(row);
        return byName && parts.hasEnd(names, 0) && parts.hasEnd(names, 1);
    }

    /** Whether nothing can be read without a header. */
    public boolean needsHeader() {
        return links != null ? links.needsNames() : isBound() && byName;
    }

    /** Whether these are the names that {@code --components} writes. No option applies to such a file. */
    public static boolean areComponents(List<String> names) {
        return names.equals(COMPONENTS);
    }

    /** The columns of a row without names. */
    public Columns byPosition(int width) {
        return placed.of(width);
    }

    /** Columns that a format fixes, with the fields that conditions give by position. */
    public Columns withConditions(Columns fixed) {
        return parts.completed(fixed, List.of(), true);
    }

    /** The columns under a header. */
    public Columns inHeader(List<String> header) {
        Names names = new Names(header);
        if (content == Content.IDS) {
            return loneId(names).named(header);
        }
        if (links != null && !areComponents(header)) {
            return parts.completed(links.byName(header, true), header, true);
        }
        boolean decided = isNamedBy(header) || (isBound() && !changesVertices(header));
        Columns ends = decided && !areComponents(header) ? chosen(names) : guess(header, true, this::endsInHeader);
        return completed(ends, header, true);
    }

    /** The columns under the header of a table of nodes, whose ids are declared. */
    public Columns ofNodes(List<String> header) {
        Names names = new Names(header);
        return completed(
                new Columns(NONE, NONE, only(times(names)), names.nodeId().orElseThrow(), null), header, true);
    }

    /** The columns of a JSON object, whose nested fields have dotted names. */
    public Columns inObject(List<String> fields) {
        if (content == Content.IDS) {
            return (fields.size() == 1 ? Columns.lone(0) : loneId(new Names(fields).inside(""))).named(fields);
        }
        if (links != null && !areComponents(fields)) {
            return parts.completed(links.byName(fields, false), fields, false);
        }
        List<String> view = content == Content.EDGES ? changes.view(fields) : fields;
        if (byName && !areComponents(view)) {
            Names all = new Names(view);
            boolean declares =
                    !all.inside("").called("vertex").isEmpty() && !parts.hasEnd(all, 0) && !parts.hasEnd(all, 1);
            if (isNamedBy(view) || (isBound() && !declares)) {
                return completed(chosen(all), fields, false);
            }
        }
        return completed(guess(view, false, this::endsInObject), fields, false);
    }

    /** The columns of the JSON object that is the key of a tombstone. */
    public Columns inRecordKey(List<String> fields) {
        return changes.inRecordKey(fields);
    }

    /** Whether a header is that of a table of operations on single vertices, which {@code --columns} is not about. */
    private boolean changesVertices(List<String> header) {
        Names names = new Names(changes.withoutKey(changes.withoutSigns(header, true), true));
        return changeOptions.deletions()
                && namesOtherParts(Row.of(header))
                && names.possibleEnds().size() == 1
                && isVertexList(names);
    }

    /** The ends among the fields that have no other job. A key is an end only where that is the one way to read them. */
    private Columns guess(List<String> fields, boolean table, Function<List<String>, Columns> reading) {
        List<String> open = content == Content.EDGES ? changes.withoutSigns(fields, table) : withoutLimit(fields);
        List<String> keyless = changes.withoutKey(open, table);
        Columns with = reading.apply(open);
        if (with.problem() != null && reading.apply(parts.withoutTested(open)).problem() == null) {
            return reading.apply(parts.withoutTested(open));
        }
        Columns without = keyless.equals(open) ? with : reading.apply(keyless);
        if (without.problem() != null && without.src() == NONE) {
            return with;
        }
        if (with.src() == NONE || (without.src() == with.src() && without.dst() == with.dst())) {
            return without;
        }
        Names ends = new Names(List.of(Names.leaf(open.get(with.src())), Names.leaf(open.get(with.dst()))));
        if (!ends.pair().isEmpty()) {
            return with;
        }
        return without.src() == NONE ? without : Columns.unknown("cannot tell whether the key is also an end" + REMEDY);
    }

    private static List<String> withoutLimit(List<String> fields) {
        return fields.stream()
                .map(field -> Names.leaf(field).equals("limit") ? "" : field)
                .toList();
    }

    private Columns endsInHeader(List<String> header) {
        Names names = new Names(header);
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
        return usual(ends, names, names);
    }

    private Columns endsInObject(List<String> fields) {
        Names all = new Names(fields);
        List<Names> levels = ENVELOPES.stream().map(all::inside).toList();
        for (Names names : levels) {
            if (!names.pair().isEmpty()) {
                return usual(names.pair(), names, all);
            }
        }
        // Each record stands alone, so one that has lost an end must not be read by its other fields.
        List<Names> withIds = levels.stream()
                .limit(CHANGE_ENVELOPES)
                .filter(names -> names.idLike().size() >= 2)
                .filter(names -> !names.hasAnEnd() && names.called("vertex").isEmpty())
                .toList();
        boolean clear = withIds.size() == 1;
        return clear ? usual(withIds.get(0).idLike(), withIds.get(0), all) : usual(List.of(), all.inside(""), all);
    }

    private static boolean isVertexList(Names names) {
        return !names.called("vertex").isEmpty()
                && (names.possibleEnds().size() == 1 || !names.called("id").isEmpty());
    }

    private Columns usual(List<Integer> ends, Names names, Names shown) {
        int vertex = only(names.called("vertex"));
        List<Integer> times = timeFinder.given() == null ? times(names) : timeFinder.in(shown, names);
        if (times.size() > 1) {
            String doubt = "cannot tell which of " + shown + " is the time" + REMEDY + ",TIME";
            return ends.size() == 2 ? new Columns(ends.get(0), ends.get(1), NONE, NONE, doubt) : Columns.unknown(doubt);
        }
        if (ends.size() == 2) {
            return new Columns(ends.get(0), ends.get(1), only(times), vertex, null);
        }
        String problem = null;
        if (vertex == NONE || ends.size() > 2 || names.hasAnEnd()) {
            problem = "cannot tell the two ends among the fields [" + shown + "]; call them src and dst"
                    + (content == Content.EDGES ? ", or choose with --columns SRC,DST or --link" : "");
        }
        return new Columns(NONE, NONE, only(times), vertex, problem);
    }

    private Columns chosen(Names names) {
        return parts.chosen(names, only(times(names)));
    }

    private List<Integer> times(Names names) {
        if (!timed || timeFinder.given() != null) {
            return timeFinder.in(names, names);
        }
        if (changeOptions.windowed()
                && given.size() == 3
                && !names.given(given.get(2)).isEmpty()) {
            return names.given(given.get(2)); // a declaration has no ends for --columns to find, yet needs its time
        }
        return content == Content.QUERIES && !names.called("at").isEmpty() ? names.called("at") : names.times();
    }

    private static Columns loneId(Names names) {
        int column = only(names.loneIds());
        return column == NONE
                ? Columns.unknown("cannot tell which of " + names + " holds the ids; call it id")
                : Columns.lone(column);
    }

    /** The ends with the other parts of an edge or a query. */
    private Columns completed(Columns ends, List<String> fields, boolean table) {
        if (content == Content.EDGES) {
            return parts.completed(ends.with(changes.byName(fields, ends, table)), fields, table);
        }
        Names names = new Names(fields);
        return ends.named(fields)
                .with(new Columns.Marks(
                        first(names.called("id")),
                        first(names.called("op")),
                        first(names.called("at")),
                        first(names.called("limit"))));
    }

    private static int first(List<Integer> columns) {
        return columns.isEmpty() ? NONE : columns.get(0);
    }
}
