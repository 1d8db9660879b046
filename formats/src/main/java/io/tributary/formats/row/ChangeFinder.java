package io.tributary.formats.row;

import static io.tributary.formats.row.Columns.NONE;
import static io.tributary.formats.row.Columns.only;

import io.tributary.formats.ChangeOptions;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.row.ChangeColumns.Kind;
import io.tributary.formats.row.ChangeColumns.Old;
import io.tributary.formats.row.ChangeColumns.Sign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link ChangeColumns} of a source of edges, for the {@link ColumnFinder} that has found its ends. */
final class ChangeFinder {
    private static final Pattern FEED_OPERATION =
            Pattern.compile("op|operation|operationtype|optype|changetype|rowkind");

    /** Whether records are events, in which a field such as {@code action} only says what a person did. */
    private final boolean events;

    private final boolean deletions;
    private final Given key;
    private final Given op;
    private final List<String> ends;
    private final List<Envelope> envelopes;

    /** Whether {@code --columns} reaches into an earlier state, so that an event is itself the edge. */
    private final boolean linksOld;

    /** A field that an option gives by name or by position, or not at all. */
    private record Given(String written, int position, String lowerName) {
        static Given of(@Nullable String option) {
            String written = option == null ? "" : option;
            int position = FormatOptions.position(written);
            return new Given(written, position, position < 0 ? written.toLowerCase(Locale.ROOT) : "");
        }

        boolean isName() {
            return !lowerName.isEmpty();
        }

        boolean isIn(Row row) {
            return isName() && row.contains(lowerName);
        }

        /** Whether a field may be this one, at any depth. */
        boolean mayBe(List<String> fields, int field, boolean table) {
            String name = "." + fields.get(field).strip().toLowerCase(Locale.ROOT);
            return isName() ? name.endsWith("." + lowerName) : table && field == position;
        }

        /** Where it is, in the first of some places that has it. */
        int among(Names names, boolean table, List<String> places) {
            if (!isName()) {
                return table ? position : NONE;
            }
            return places.stream()
                    .map(place -> names.given(place + written))
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .map(Columns::only)
                    .orElse(NONE);
        }
    }

    /** A finder under the options, and the columns that {@code --columns} gives. */
    static ChangeFinder ofEdges(ChangeOptions options, List<String> columns) {
        return new ChangeFinder(options, columns.stream().limit(2).toList(), false);
    }

    /** A finder under the options, and the fields that {@code --link} gives. */
    static ChangeFinder ofEvents(ChangeOptions options, List<String> fields) {
        return new ChangeFinder(options, fields, true);
    }

    private ChangeFinder(ChangeOptions options, List<String> columns, boolean events) {
        this.events = events;
        this.deletions = options.deletions();
        this.key = Given.of(options.usesRecordKey() ? null : options.edgeKey());
        this.op = Given.of(options.opColumn());
        this.ends = columns.stream()
                .filter(column -> !FormatOptions.isPlaced(column))
                .toList();
        this.envelopes = Envelope.known(ends);
        this.linksOld = envelopes.stream().anyMatch(envelope -> ends.stream().anyMatch(envelope::isInOld));
    }

    List<Envelope> envelopes() {
        return envelopes;
    }

    boolean linksOld() {
        return linksOld;
    }

    /** Whether a field may be the key or tell the operation. One that is not the event's own does only if an option says so. */
    boolean mayNeed(String path, boolean own) {
        return key.mayBe(List.of(path), 0, false)
                || op.mayBe(List.of(path), 0, false)
                || (own && kind(path, true, false) != null);
    }

    /** Whether an option gives a position to the key or the operation. */
    boolean claims(int position) {
        return position == key.position() || position == op.position();
    }

    boolean claimsAny() {
        return key.position() != NONE || op.position() != NONE;
    }

    /** Whether a row has the name that an option gives, and so is a header. It allocates nothing. */
    boolean isNamedBy(Row row) {
        return (row.size() > 1 && key.isIn(row)) || (op.isIn(row) && (row.size() > 2 || row.contains("vertex")));
    }

    /** The names with those blanked that are there to tell the operation, so that they are not guessed to be ends. */
    List<String> withoutSigns(List<String> fields, boolean table) {
        return without(fields, field -> op.mayBe(fields, field, table) || loaders(fields.get(field)) != null);
    }

    /** The same for the key. */
    List<String> withoutKey(List<String> fields, boolean table) {
        return without(fields, field -> key.mayBe(fields, field, table));
    }

    /** The fields of a JSON object, with the earlier state in the place of a row that is gone. Ends are sought there. */
    List<String> view(List<String> fields) {
        return envelopes.stream()
                .filter(envelope -> !linksOld && envelope.hasOnlyOld(fields))
                .findFirst()
                .map(envelope -> fields.stream().map(envelope::asInRow).toList())
                .orElse(fields);
    }

    /** The columns of a row without names, of which some fields may hold an operation that no option points to. */
    ChangeColumns byPosition(List<Integer> suspects) {
        List<Sign> signs = new ArrayList<>();
        if (!op.written().isEmpty()) {
            signs.add(new Sign(op.position(), op.written(), Kind.OPERATION));
        }
        if (deletions && op.position() == NONE) {
            suspects.forEach(field -> signs.add(new Sign(field, Integer.toString(field + 1), Kind.UNNAMED)));
        }
        return new ChangeColumns(List.copyOf(signs), false, NONE, key.position(), Old.ABSENT);
    }

    /** The columns under a header, or of a JSON object whose {@link #view} has the given ends. */
    ChangeColumns byName(List<String> fields, Columns found, boolean table) {
        List<String> view = table ? fields : view(fields);
        List<String> anchors = IntStream.of(found.src(), found.dst(), found.vertex())
                .filter(field -> field >= 0 && field < view.size())
                .mapToObj(view::get)
                .toList();
        Envelope envelope = linksOld ? null : envelopeOf(anchors.isEmpty() ? view : anchors);
        Names names = new Names(envelope == null ? fields : view);
        String beside =
                place(Stream.concat(anchors.stream(), ends.stream()).findFirst().orElse(""));
        String row = envelope == null ? beside : envelope.row();
        String root = envelope == null ? Envelope.PAYLOAD : envelope.root();

        int keyField = key.among(names, table, List.of(row, beside, "", root));
        int opField = op.among(names, table, List.of("", root, row));
        boolean gone = !table && envelope != null && envelope.hasOnlyOld(fields);
        Old old = Old.ABSENT;
        if (linksOld) {
            old = new Old(NONE, found.src(), found.dst(), NONE, true);
        } else if (envelope != null && !gone && fields.stream().anyMatch(envelope::isInOld)) {
            old = old(envelope, fields, names, found, keyField);
        }
        int vertex = deletions ? only(names.called("vertex")) : NONE;
        return new ChangeColumns(
                signs(fields, names, envelope, opField, List.of(row, beside)), gone, vertex, keyField, old);
    }

    /**
     * The columns of a JSON object that is the key of a Kafka record: the edge key, and ends that are named as such. Two
     * fields that merely end in {@code id} are no ends here, since any key of two parts looks so.
     */
    Columns inRecordKey(List<String> fields) {
        boolean wrapped = fields.contains("schema") || fields.stream().allMatch(field -> field.startsWith("payload"));
        String place = wrapped ? Envelope.PAYLOAD : "";
        Names names = new Names(fields);
        List<Integer> pair = ends.size() < 2
                ? names.inside(place).pair()
                : ends.stream()
                        .flatMap(end -> names.given(place + bare(end)).stream())
                        .toList();
        int keyField = only(names.given(place + bare(key.written())));
        if (keyField == NONE && wrapped && fields.stream().noneMatch(field -> field.startsWith(place))) {
            keyField = fields.indexOf("payload");
        }
        return !events
                        && key.written().isEmpty()
                        && pair.size() == 2
                        && !pair.get(0).equals(pair.get(1))
                ? Columns.ends(pair.get(0), pair.get(1), NONE).deleted()
                : Columns.deletedKey(keyField);
    }

    /** A path without the envelope that it goes through. */
    private String bare(String path) {
        Envelope envelope = envelopeOf(List.of(path));
        if (envelope != null) {
            return envelope.within(path);
        }
        return path.startsWith(Envelope.PAYLOAD) ? path.substring(Envelope.PAYLOAD.length()) : path;
    }

    @Nullable
    Envelope envelopeOf(List<String> paths) {
        return envelopes.stream()
                .filter(envelope -> paths.stream().anyMatch(envelope::isInRow))
                .findFirst()
                .orElse(null);
    }

    /** Where the old row has what the row has in a field. */
    int earlier(List<String> fields, int field) {
        Envelope envelope = linksOld || field >= fields.size() ? null : envelopeOf(List.of(fields.get(field)));
        return envelope == null ? field : earlier(envelope, fields, new Names(fields), field);
    }

    private static int earlier(Envelope envelope, List<String> fields, Names names, int field) {
        if (field < 0 || field >= fields.size() || !envelope.isInRow(fields.get(field))) {
            return field;
        }
        List<Integer> was = names.given(envelope.old() + envelope.within(fields.get(field)));
        return was.isEmpty() && envelope.partial() ? field : only(was);
    }

    private static Old old(Envelope envelope, List<String> fields, Names names, Columns found, int key) {
        IntUnaryOperator earlier = field -> earlier(envelope, fields, names, field);
        int src = earlier.applyAsInt(found.src());
        int whole = only(names.given(envelope.old().substring(0, envelope.old().length() - 1)));
        return new Old(
                whole == NONE && src != found.src() ? src : whole,
                src,
                earlier.applyAsInt(found.dst()),
                earlier.applyAsInt(key),
                envelope.partial());
    }

    private List<Sign> signs(
            List<String> fields, Names names, @Nullable Envelope envelope, int opField, List<String> rowPlaces) {
        boolean maxwell = isMaxwell(names, envelope);
        List<Sign> signs = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            String path = fields.get(field);
            String place = place(path);
            boolean own = place.isEmpty()
                    || place.equals(Envelope.PAYLOAD)
                    || (envelope != null && place.equals(envelope.root()));
            Kind kind = kind(path, own, maxwell);
            if (kind != null
                    && counts(kind, path, own || rowPlaces.contains(place))
                    && field != opField
                    && (envelope == null || !envelope.isInOld(path))) {
                boolean overruled = opField != NONE && kind.compareTo(Kind.POSSIBLE) < 0;
                signs.add(new Sign(field, path, overruled ? Kind.POSSIBLE : kind));
            }
        }
        signs.sort(Comparator.comparing(Sign::kind)
                .thenComparingInt(sign -> sign.name().length()));
        if (!op.written().isEmpty()) {
            signs.add(0, new Sign(opField, op.written(), Kind.OPERATION));
        }
        return List.copyOf(signs);
    }

    private static boolean isMaxwell(Names names, @Nullable Envelope envelope) {
        return (envelope != null && envelope.partial())
                || (!names.called("table").isEmpty()
                        && !names.called("database").isEmpty());
    }

    /** A plain {@code deleted} in some other object is about that object. */
    private boolean counts(Kind kind, String path, boolean ofRecord) {
        return kind == Kind.POSSIBLE ? !events : kind != Kind.DELETED || ofRecord || loaders(path) != null;
    }

    /** What kind of sign a field is, if any. One that is not the record's own lies in its row or some other object. */
    private static @Nullable Kind kind(String path, boolean own, boolean maxwell) {
        Kind loaded = loaders(path);
        if (loaded != null) {
            return loaded;
        }
        String name = Names.leaf(path);
        if (own && name.equals("op")) {
            return Kind.OPERATION;
        }
        if (FEED_OPERATION.matcher(name).matches() || (own && maxwell && name.equals("type"))) {
            return own ? Kind.LIKELY : Kind.POSSIBLE;
        }
        return switch (name) {
            case "action" -> Kind.POSSIBLE;
            case "deleted", "isdeleted" -> Kind.DELETED;
            default -> null;
        };
    }

    /** The kind of a sign that a loader adds, such as {@code _fivetran_deleted} or {@code _sdc_deleted_at}. */
    private static @Nullable Kind loaders(String path) {
        if (!path.startsWith("_", path.lastIndexOf('.') + 1)) {
            return null;
        }
        String name = Names.leaf(path);
        if (name.endsWith("operation")) {
            return Kind.OPERATION;
        }
        return name.endsWith("deleted") ? Kind.DELETED : name.endsWith("deletedat") ? Kind.DELETED_AT : null;
    }

    private static List<String> without(List<String> fields, IntPredicate blanked) {
        return IntStream.range(0, fields.size())
                .mapToObj(field -> blanked.test(field) ? "" : fields.get(field))
                .toList();
    }

    /** A path up to and with its last dot. */
    private static String place(String path) {
        return path.substring(0, path.lastIndexOf('.') + 1);
    }
}
