package io.tributary.formats.typed;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Condition;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Selection;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Names;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each field of a schema its slot in a row, under its dotted path, as a JSON record would name it. The elements
 * of a list have the list's path. Add the top-level fields first, so that positions count those.
 */
public final class RowLayout {
    /** The most bytes of a schema's text. */
    public static final int MAX_SCHEMA_BYTES = 1 << 20;

    private static final int MAX_DEPTH = 64;
    private static final int MAX_PATH = 4096;

    private final @Nullable ColumnFinder finder;
    private final List<String> named;
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    private final BitSet lists = new BitSet();
    private boolean nodes;
    private int topLevel;
    private int asked;

    private RowLayout(@Nullable ColumnFinder finder, List<String> named) {
        this.finder = finder;
        this.named = named;
    }

    /** For records of which only those fields are read that the options call for. */
    public static RowLayout of(Content content, FormatOptions options) {
        Selection selection = options.selection();
        Stream<String> named = Stream.of(
                        options.columnList().stream()
                                .flatMap(
                                        column -> Stream.concat(Stream.of(column), Stream.of(column.split("\\+", -1)))),
                        Stream.ofNullable(selection.links()).flatMap(links -> links.names().stream()),
                        selection.conditions().stream().map(Condition::field),
                        Stream.of(
                                        selection.timeColumn(),
                                        options.changes().edgeKey(),
                                        options.changes().opColumn())
                                .filter(Objects::nonNull))
                .flatMap(names -> names);
        return new RowLayout(new ColumnFinder(content, options), named.toList());
    }

    /** For records of which every field is read. */
    public static RowLayout ofAll() {
        return new RowLayout(null, List.of());
    }

    /** Reads the rows as declared vertices, if the fields are those of a table of nodes and no option says otherwise. */
    public RowLayout ofNodes() {
        nodes = true;
        return this;
    }

    /** The path of a field inside another, or at the top if that is empty. */
    public static String path(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    /** Adds the fields at the top. */
    public void addTopLevel(List<String> names) throws BadRecord {
        for (String name : names) {
            add(name, false, 0);
        }
        topLevel = slots.size();
    }

    /** The place of a path, which the branches of a union share. It is bad if the schema is beyond a limit. */
    public int add(String path, boolean inList, int depth) throws BadRecord {
        if (depth > MAX_DEPTH || path.length() > MAX_PATH) {
            throw new BadRecord(
                    "the schema is nested deeper than the limit of " + MAX_DEPTH + " levels, or 4 KiB of names");
        }
        int slot = slots.computeIfAbsent(path, added -> slots.size());
        if (slots.size() > Columns.MAX || ++asked > 8 * Columns.MAX) {
            throw new BadRecord("the schema has more than the limit of " + Columns.MAX + " fields");
        }
        if (inList) {
            lists.set(slot);
        }
        return slot;
    }

    /** The keys that options name in the map at a path. Its other entries are never read. */
    public List<String> keysIn(String path) {
        String inRow = path.replaceFirst("^(after|before)\\.", "") + ".";
        return named.stream()
                .map(name -> name.replaceFirst("^(after|before)\\.", ""))
                .filter(name -> name.startsWith(inRow))
                .map(name -> name.substring(inRow.length()))
                .distinct()
                .toList();
    }

    /** Finds the columns among the fields. None can be added afterwards. */
    public RowBuilder seal() {
        List<String> paths = List.copyOf(slots.keySet());
        if (finder == null) {
            return new RowBuilder(Columns.unknown("it is a key"), paths, slot -> true, lists, true);
        }
        boolean flat = topLevel == paths.size() || (finder.isBound() && !finder.needsHeader());
        Columns columns = flat ? finder.inHeader(paths) : finder.inObject(paths);
        if (columns.problem() != null
                && !flat
                && finder.inHeader(paths.subList(0, topLevel)).problem() == null) {
            columns = finder.inHeader(paths.subList(0, topLevel));
        }
        if (nodes
                && finder.links() == null
                && !finder.isNamedBy(paths)
                && new Names(paths).nodeId().isPresent()) {
            columns = finder.ofNodes(paths);
        }
        return new RowBuilder(columns, paths, columns.used(), lists, finder.links() != null);
    }
}
