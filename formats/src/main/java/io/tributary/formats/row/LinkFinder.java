package io.tributary.formats.row;

import static io.tributary.formats.row.Columns.NONE;

import io.tributary.formats.Condition;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Links;
import io.tributary.formats.MissingFields;
import io.tributary.formats.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the {@link Columns} of an event, for the {@link ColumnFinder} of a run with {@code --link}. */
public final class LinkFinder {
    private static final Pattern EVENT_FIELD = Pattern.compile("vertex|component|size|table|database|type");

    private final Links links;
    private final ChangeFinder changes;
    private final TimeFinder times;
    private final List<String> lowerNames;

    /** Where an event's own fields may be. */
    private final List<String> places;

    LinkFinder(Selection selection, Links links, ChangeFinder changes, TimeFinder times) {
        this.links = links;
        this.changes = changes;
        this.times = times;
        this.lowerNames = Stream.concat(
                        links.names().stream(), selection.conditions().stream().map(Condition::field))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        this.places = Stream.concat(
                        Stream.of("", Envelope.PAYLOAD),
                        changes.envelopes().stream().map(Envelope::row))
                .toList();
    }

    /** Whether a field of a JSON object can bear on what the event does. The many others need not be kept. */
    public boolean needs(String path) {
        String lower = path.toLowerCase(Locale.ROOT);
        String own = within(lower);
        return lowerNames.contains(lower)
                || lowerNames.contains(own)
                || lowerNames.contains(Links.EVERY_FIELD)
                || changes.mayNeed(path, !own.contains("."))
                || times.mayNeed(path, own)
                || EVENT_FIELD.matcher(own).matches()
                || isEnvelope(path);
    }

    /** Whether a field is the place of a row, or of its earlier state. */
    public boolean isEnvelope(String path) {
        return changes.envelopes().stream()
                .flatMap(envelope -> Stream.of(envelope.row(), envelope.old(), Envelope.PAYLOAD))
                .anyMatch((path + ".")::equalsIgnoreCase);
    }

    /** Whether an option names an element of the array at a path, so that its elements are told apart by position. */
    public boolean isIndexed(String path) {
        String own = within(path.toLowerCase(Locale.ROOT)) + ".";
        return lowerNames.stream()
                .anyMatch(name ->
                        name.startsWith(own) && name.substring(own.length()).matches("\\d+(\\..*)?"));
    }

    /** A path in lower case, without the envelope that it goes through. */
    private String within(String path) {
        int length = changes.envelopes().stream()
                .flatMap(envelope -> Stream.of(envelope.row(), envelope.old(), Envelope.PAYLOAD))
                .filter(place -> path.regionMatches(true, 0, place, 0, place.length()))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        return path.substring(length);
    }

    boolean needsNames() {
        return !links.fields().stream().allMatch(Links.Field::isPlaced);
    }

    /** One name alone may be a value, as {@code email} is in a column of channels. */
    boolean isNamedBy(List<String> row) {
        long wanted = links.fields().stream().filter(field -> !field.isPlaced()).count();
        return wanted > 0 && named(row).size() >= Math.min(2, wanted);
    }

    /** The places in a row that have the name of a field. */
    public List<Integer> named(List<String> row) {
        Names names = new Names(row);
        return links.fields().stream()
                .filter(field -> !field.isPlaced())
                .flatMap(field -> names.given(field.name()).stream().limit(1))
                .toList();
    }

    Columns byPosition(ChangeColumns change) {
        String problem = needsNames()
                ? "--link gives names, but no header has any of them; give positions such as user=1,device=2"
                : null;
        return new Columns(NONE, NONE, times.position(), NONE, problem)
                .with(change)
                .with(new LinkColumns(find(new Names(List.of()), "", true), new int[0][]));
    }

    /** The columns under a header, or of a JSON object in which the elements of an array all have its name. */
    Columns byName(List<String> fields, boolean table) {
        List<String> view = table ? fields : changes.view(fields);
        Names names = new Names(view);
        String place = places.stream()
                .filter(prefix -> first(find(names, prefix, table)) != NONE)
                .findFirst()
                .orElse("");
        int[][] found = find(names, place, table);
        Names own = names.inside(place);
        List<Integer> time = times.in(names, own.times().isEmpty() ? names.inside("") : own);
        String problem =
                time.size() > 1 ? "cannot tell which of " + names + " is the time; choose with --time-column" : null;
        if (table
                && Arrays.stream(found).allMatch(at -> at.length == 0)
                && names.called("vertex").isEmpty()) {
            problem = "the header has none of the fields that --link names; it has " + MissingFields.listed(fields);
        }
        ChangeColumns change = changes.byName(fields, Columns.ends(first(found), NONE, NONE), table);
        int vertex = names.called("vertex").stream().findFirst().orElse(NONE);
        return new Columns(NONE, NONE, Columns.only(time), vertex, problem)
                .with(change)
                .with(new LinkColumns(
                        found,
                        change.old().equals(ChangeColumns.Old.ABSENT) ? new int[0][] : old(fields, place, found)));
    }

    private int[][] find(Names names, String place, boolean table) {
        return links.fields().stream()
                .map(field -> {
                    int position = FormatOptions.position(field.name());
                    if (field.name().equals(Links.EVERY_FIELD)) {
                        return new int[] {LinkColumns.EVERY};
                    }
                    return table && position >= 0 ? new int[] {position} : places(names, place + field.name());
                })
                .toArray(int[][]::new);
    }

    private int[][] old(List<String> fields, String place, int[][] present) {
        Names names = new Names(fields);
        int[][] old = present.clone();
        for (int link = 0; link < old.length && !changes.linksOld(); link++) {
            String path = place + links.fields().get(link).name();
            Envelope envelope = changes.envelopeOf(List.of(path));
            if (envelope != null) {
                int[] was = places(names, envelope.old() + envelope.within(path));
                old[link] = was.length == 0 && envelope.partial() ? present[link] : was;
            }
        }
        return old;
    }

    private static int[] places(Names names, String path) {
        return names.given(path).stream().mapToInt(Integer::intValue).toArray();
    }

    private static int first(int[][] found) {
        return Arrays.stream(found)
                .flatMapToInt(Arrays::stream)
                .filter(field -> field >= 0)
                .findFirst()
                .orElse(NONE);
    }
}
