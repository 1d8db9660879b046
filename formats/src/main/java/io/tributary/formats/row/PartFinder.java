package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Condition;
import io.tributary.formats.FormatOptions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the fields that options name, for a {@link ColumnFinder}: those of {@code --columns}, and the {@link Parts}. */
record PartFinder(boolean edges, List<String> given, List<Condition> conditions, ChangeFinder changes) {
    /** The columns that {@code --columns} gives. An end of several fields stands at one that the other end lacks. */
    Columns chosen(Names names, int usualTime) {
        int[][] found = {{Columns.NONE}, {Columns.NONE}, {usualTime}};
        String problem = null;
        for (int i = 0; i < given.size() && problem == null; i++) {
            List<String> pieces = i < 2 ? pieces(names, given.get(i)) : List.of(given.get(i));
            String unclear = pieces.stream()
                    .filter(piece -> find(names, piece).size() != 1)
                    .findFirst()
                    .orElse(null);
            if (unclear == null) {
                found[i] = fields(names, pieces);
            } else if (i < 2 || edges) {
                problem = "--columns names " + BadRecord.quote(unclear) + ", which is "
                        + (find(names, unclear).isEmpty() ? "not" : "more than once") + " among " + names;
                found[i] = new int[] {Columns.NONE};
            }
        }
        int src = anchor(found[0], found[1]);
        int dst = anchor(found[1], found[0]);
        if (dst == Columns.NONE || src == dst) {
            return Columns.unknown(problem == null ? "--columns names the same column twice" : problem);
        }
        Columns ends = new Columns(src, dst, found[2][0], Columns.NONE, problem);
        boolean joined = found[0].length + found[1].length > 2;
        return joined ? ends.with(new Parts(new int[][] {found[0], found[1], {}, {}}, new int[0], new int[0])) : ends;
    }

    /** Whether some names hold those that {@code --columns} gives for an end. */
    boolean hasEnd(Names names, int end) {
        return pieces(names, given.get(end)).stream()
                .allMatch(piece -> FormatOptions.position(piece) >= 0
                        || !names.given(piece).isEmpty());
    }

    /** The names with those blanked that a condition is about, so that they are not guessed to be ends. */
    List<String> withoutTested(List<String> fields) {
        return fields.stream()
                .map(field -> conditions.stream()
                                .noneMatch(condition -> condition.field().equalsIgnoreCase(field))
                        ? field
                        : "")
                .toList();
    }

    /** Columns with their parts. In a JSON object, the fields are sought in its {@linkplain ChangeFinder#view view}. */
    Columns completed(Columns columns, List<String> fields, boolean table) {
        if (!edges) {
            return columns.named(fields);
        }
        List<String> view = table ? fields : changes.view(fields);
        Names names = new Names(view);
        String end = columns.src() >= 0 && columns.src() < view.size() ? view.get(columns.src()) : "";
        List<String> places = Stream.concat(
                        Stream.of("", end.substring(0, end.lastIndexOf('.') + 1), Envelope.PAYLOAD),
                        changes.envelopes().stream().map(Envelope::row))
                .toList();
        int[] tested = conditions.stream()
                .mapToInt(condition -> tested(condition.field(), names, places, table))
                .toArray();
        int[] verdicts = IntStream.range(0, conditions.isEmpty() && columns.src() >= 0 ? view.size() : 0)
                .filter(field -> field != columns.src() && field != columns.dst() && Names.isVerdict(view.get(field)))
                .toArray();
        return columns.named(fields).with(Parts.of(withOld(columns, fields), tested, verdicts));
    }

    private int[][] withOld(Columns columns, List<String> fields) {
        int[][] joined = columns.parts().joined().clone();
        for (int end = 0; end < 2 && joined.length > 0 && columns.change().old().src() != Columns.NONE; end++) {
            joined[2 + end] = Arrays.stream(joined[end])
                    .map(field -> changes.earlier(fields, field))
                    .toArray();
        }
        return joined;
    }

    private static int tested(String field, Names names, List<String> places, boolean table) {
        if (FormatOptions.position(field) >= 0 && table) {
            return FormatOptions.position(field);
        }
        return places.stream()
                .flatMap(place -> names.given(place + field).stream())
                .findFirst()
                .orElse(Columns.NONE);
    }

    /** A field that is itself named {@code A+B} comes first. */
    private List<String> pieces(Names names, String column) {
        return find(names, column).isEmpty()
                ? Arrays.stream(column.split("\\+", -1)).map(String::strip).toList()
                : List.of(column);
    }

    private List<Integer> find(Names names, String column) {
        int position = FormatOptions.position(column);
        List<Integer> matches = position >= 0 ? List.of(position) : column.isEmpty() ? List.of() : names.given(column);
        return matches.isEmpty() && edges ? names.given(Envelope.PAYLOAD + column) : matches;
    }

    private int[] fields(Names names, List<String> pieces) {
        return pieces.stream().mapToInt(piece -> find(names, piece).get(0)).toArray();
    }

    private static int anchor(int[] end, int[] other) {
        return Arrays.stream(end)
                .filter(field -> Arrays.stream(other).noneMatch(shared -> shared == field))
                .reduce((earlier, later) -> later)
                .orElse(end[end.length - 1]);
    }
}
