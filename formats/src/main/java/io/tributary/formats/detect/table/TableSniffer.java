package io.tributary.formats.detect.table;

import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.Separators;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.delimited.TableDialect;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Names;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the separator, header and columns of a delimited file of edges or queries, or says why it cannot. */
final class TableSniffer {
    /** Numbers between spaces, the last with a decimal comma or after a tab; or two ids with spaces in them. */
    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d++ ++\\d++( -?\\d++,|\\t-?)[\\d.]++");

    private static final Pattern NETWORKX = Pattern.compile("[^\\s,;|]++ [^\\s,;|]++ \\{.*}");

    private final Probe probe;
    private final TextFile file;
    private final Sample sample;
    private final ColumnFinder finder;
    private final FormatOptions options;
    private final boolean edges;
    private final Siblings siblings;
    private final boolean alone;

    TableSniffer(Probe probe) {
        this.probe = probe;
        this.file = probe.file();
        this.sample = probe.sample();
        this.finder = probe.finder();
        this.options = probe.options();
        this.edges = probe.content() == Content.EDGES;
        this.siblings = new Siblings(probe);
        this.alone = probe.input().siblings().isEmpty();
    }

    /** The separator that the user gave, if it applies, or the one that the lines show. */
    char separator() {
        Character given = options.separator();
        List<Sample.Line> byComma = sample.lines(',');
        if (!byComma.isEmpty() && ColumnFinder.areComponents(byComma.get(0).fields())) {
            return ',';
        }
        if (given != null && (edges || (given != Splitter.BLANKS && splitCount(given) > 0))) {
            return given;
        }
        for (char separator : (Separators.MARKS + Splitter.BLANKS).toCharArray()) {
            if (headers(separator).named() != Headers.NONE && 2 * splitCount(separator) >= lineCount() - 2) {
                return separator;
            }
        }
        return withoutNames();
    }

    /** The layout, with the cursor moved past any header. A comment just above the records may be their header. */
    Layout layout(char separator, List<String> commented) {
        List<Sample.Line> lines = sample.lines(separator);
        String form = "separated by " + Separators.describe(separator);
        if (lines.isEmpty()) {
            return new Layout(new TableDialect(separator, finder.byPosition(2), TableDialect.ANY_WIDTH), form);
        }
        if (isHeaderComment(commented, separator)) {
            return headed(
                    separator,
                    commented,
                    lines,
                    form + ", header in a comment",
                    lines.get(0).number());
        }
        if (finder.links() == null && lines.stream().allMatch(line -> line.width() < 2)) {
            return singleColumn(separator, lines);
        }
        Siblings.Header shared = sharedHeader(separator, lines);
        if (shared != null) {
            return headed(
                    separator,
                    shared.names(),
                    lines,
                    form + ", header in " + shared.file(),
                    lines.get(0).number());
        }
        int index = headerIndex(separator);
        if (options.header() == null
                && !finder.needsHeader()
                && headers(separator).startsInDoubt()) {
            probe.warnings()
                    .accept("the first line is unlike the others, and is read as "
                            + (index == 0
                                    ? "a header; if it is not one, pass --no-header"
                                    : "a record; if it is a header, pass --header"));
        }
        if (index == Headers.NONE) {
            return headless(separator, lines, form + ", no header");
        }
        Sample.Line header = lines.get(index);
        file.text().skip(header.end());
        List<Sample.Line> rows = lines.subList(index + 1, lines.size());
        if (headers(separator).countsColumns(index) && rows.stream().anyMatch(row -> row.width() > 1)) {
            return headless(separator, rows, form + ", numbers of columns on line " + header.number());
        }
        return headed(separator, header.fields(), rows, form + ", header on line " + header.number(), header.number());
    }

    /** The first lines from the file's header on, or none if it has no header. */
    List<Sample.Line> fromHeaderOn(char separator) {
        List<Sample.Line> lines = sample.lines(separator);
        int index = lines.isEmpty() ? Headers.NONE : headerIndex(separator);
        return index == Headers.NONE ? List.of() : lines.subList(index, lines.size());
    }

    private int headerIndex(char separator) {
        boolean headerOnly = probe.input().isNamedForAHeader()
                && !alone
                && sample.lines(separator).size() == 1
                && !Boolean.FALSE.equals(options.header());
        return headerOnly ? 0 : headers(separator).find(options.header(), edges);
    }

    /** The header of another part of the same table, if this one has none. */
    private Siblings.@Nullable Header sharedHeader(char separator, List<Sample.Line> lines) {
        if (alone
                || siblings.isNamedForNodes()
                || (probe.input().isNamedForAHeader() && lines.size() == 1)
                || Boolean.FALSE.equals(options.header())
                || !headers(separator).startsWithRecord(options.header())) {
            return null;
        }
        return siblings.header(
                        separator,
                        Collections.max(
                                        lines,
                                        Comparator.comparingInt(
                                                line -> line.fields().size()))
                                .fields())
                .filter(header -> !header.names().equals(lines.get(0).fields()))
                .orElse(null);
    }

    /** Whether the words of the last comment name the columns below, as in {@code # FromNodeId ToNodeId}. */
    boolean isHeaderComment(List<String> words, char separator) {
        List<Sample.Line> lines = sample.lines(separator);
        return !lines.isEmpty()
                && words.size() == lines.get(0).fields().size()
                && options.header() == null
                && (finder.isNamedBy(words) || new Names(words).pair().size() == 2)
                && headers(separator).named() == Headers.NONE;
    }

    private char withoutNames() {
        if (allLines(NETWORKX)) {
            return Splitter.BLANKS;
        }
        List<Character> marks = marks(mark -> splitCount(mark) > 0 && 2 * splitCount(mark) >= lineCount());
        if (marks.isEmpty()) {
            marks = marks(mark -> sample.lines(mark).stream()
                    .limit(1)
                    .anyMatch(line -> line.fields().size() > 1));
        }
        if (marks.isEmpty()) {
            return Splitter.BLANKS;
        }
        char first = marks.get(0);
        if (allLines(SPACED_NUMBERS)) {
            throw probe.refusal(Separators.ambiguity(first, Splitter.BLANKS));
        }
        if (first == '\t') {
            // Among bare numbers a space is a separator too, and a stray one may come long after the sample.
            boolean pairs =
                    sample.lines('\t').stream().allMatch(line -> line.fields().size() == 2 && line.filled() == 2);
            boolean mixed = (pairs || splitCount('\t') < splitCount(Splitter.BLANKS))
                    && sample.lines(Splitter.BLANKS).stream()
                            .allMatch(line -> line.fields().stream().allMatch(Headers::isNumber));
            return mixed ? Splitter.BLANKS : '\t';
        }
        return best(marks);
    }

    /** Of several marks: the one in most lines, else as often in each, else the one that leaves the ends clean. */
    private char best(List<Character> marks) {
        long most = marks.stream().mapToLong(this::splitCount).max().orElseThrow();
        List<Character> left = narrow(marks, mark -> splitCount(mark) == most);
        left = narrow(
                left,
                mark -> sample.lines(mark).stream()
                                .map(line -> line.fields().size())
                                .distinct()
                                .count()
                        == 1);
        left = narrow(
                left,
                mark -> sample.lines(mark).stream()
                        .map(line -> line.field(0) + line.field(1))
                        .allMatch(ends ->
                                marks.stream().allMatch(other -> other.equals(mark) || ends.indexOf(other) < 0)));
        if (left.size() > 1) {
            throw probe.refusal(Separators.ambiguity(left.get(0), left.get(1)));
        }
        return left.get(0);
    }

    private Layout headed(char separator, List<String> header, List<Sample.Line> rows, String form, long line) {
        List<String> names = new ArrayList<>(header);
        if (rows.stream().allMatch(row -> row.width() == header.size() + 1)
                && new Table(rows).isCounted()
                && !byPosition()) {
            names.add(0, ""); // R writes row names without a header for them
        }
        Columns columns = listsNodes(separator, names) ? finder.ofNodes(names) : finder.inHeader(names);
        if (!alone
                && !finder.isBound()
                && columns.src() != Columns.NONE
                && siblings.isNamedForNodes()
                && new Names(names).pair().isEmpty()) {
            throw probe.refusal(
                    "by its name it lists nodes, but no column is just their \"id\"; call one so, or pass --columns if it holds edges");
        }
        boolean ownsOps = !edges && columns.marks().op() != Columns.NONE;
        if (!ownsOps && !addNothing(rows, columns)) {
            check(columns, names.size(), line);
        }
        boolean numbers = rows.stream().limit(1).allMatch(row -> Headers.isNumber(row.field(0)));
        int width = byPosition() ? TableDialect.ANY_WIDTH : names.size();
        Dialect dialect = new TableDialect(separator, columns, width, header, numbers || !Headers.isWeak(header));
        return new Layout(dialect, form + "; " + columns.describe());
    }

    /** Whether a header has one id, and the file's name or a table of edges beside it shows that the rest are attributes. */
    private boolean listsNodes(char separator, List<String> header) {
        boolean chosen = finder.links() != null || finder.isNamedBy(header) || byPosition();
        return edges
                && !chosen
                && new Names(header).nodeId().isPresent()
                && (siblings.isNamedForNodes() || siblings.haveEdges(separator));
    }

    private Layout headless(char separator, List<Sample.Line> lines, String form) {
        // A delete may be shorter than the rows that have a time, so those alone show the width.
        List<Sample.Line> rows = lines.stream()
                .filter(line -> line.width() > 1 || finder.links() != null)
                .toList();
        List<Sample.Line> adding = rows.stream()
                .filter(row -> !addNothing(List.of(row), finder.byPosition(2)))
                .toList();
        Table table = new Table(adding.isEmpty() ? rows : adding);
        Columns columns = finder.byPosition(table.usualWidth());
        if (!adding.isEmpty()) {
            check(columns, table.mostFields(), table.rows().get(0).number());
        }
        if (!finder.isGuided()) {
            if (!alone && siblings.isNamedForNodes()) {
                throw probe.refusal(
                        "by its name it lists nodes, but it has no header; head its ids with \"id\", or pass --columns if it holds edges");
            }
            table.refuseUnlessEdges(file.name(), separator == Splitter.BLANKS && options.separator() == null);
        }
        boolean free = finder.isGuided() || table.hasOnlyMeasures();
        Dialect dialect = new TableDialect(separator, columns, free ? TableDialect.ANY_WIDTH : table.usualWidth());
        return new Layout(dialect, form + "; " + columns.describe());
    }

    /** A list of vertices must say that it is one, or a file with an unknown separator would pass for one. */
    private Layout singleColumn(char separator, List<Sample.Line> lines) {
        Sample.Line first = lines.get(0);
        boolean headed = first.field(0).equalsIgnoreCase("vertex");
        if (headed) {
            file.text().skip(first.end());
        } else if (!file.name().matches(".*\\.v(\\.(gz|zst|bz2|xz))?")) {
            throw new BadInputException(
                    file.name(),
                    first.number(),
                    "expected two fields, found one; pass --separator, or head a list of single ids with \"vertex\"");
        }
        Columns columns = Columns.lone(0);
        return new Layout(new TableDialect(separator, columns, 1), columns.describe());
    }

    /** Whether the first rows only take things out. Such a table needs no time, and under a key no ends. */
    private static boolean addNothing(List<Sample.Line> rows, Columns columns) {
        return !rows.isEmpty() && rows.stream().allMatch(row -> columns.change().addsNothing(Row.of(row.fields())));
    }

    private void check(Columns columns, int width, long line) {
        String problem = columns.problem();
        int last = Math.max(Math.max(columns.src(), columns.dst()), columns.time());
        if (problem == null && last >= width) {
            problem = "--columns asks for column " + (last + 1) + ", but there are only " + width;
        }
        if (problem == null
                && edges
                && options.timed()
                && (columns.src() >= 0 || columns.links() != null)
                && columns.time() == Columns.NONE) {
            problem = options.changes().timeOption() + " needs a time column; choose one with "
                    + (columns.links() == null ? "--columns SRC,DST,TIME" : "--time-column");
        }
        if (problem != null) {
            throw new BadInputException(file.name(), line, problem);
        }
    }

    private boolean byPosition() {
        return finder.isBound() && !finder.needsHeader();
    }

    private boolean allLines(Pattern pattern) {
        List<String> lines = sample.rawLines().filter(line -> !line.isBlank()).toList();
        return !lines.isEmpty()
                && lines.stream().allMatch(line -> pattern.matcher(line).matches());
    }

    private long splitCount(char separator) {
        return sample.lines(separator).stream()
                .filter(line -> line.fields().size() > 1)
                .count();
    }

    private int lineCount() {
        return Separators.MARKS
                .chars()
                .map(mark -> sample.lines((char) mark).size())
                .max()
                .orElseThrow();
    }

    private Headers headers(char separator) {
        return new Headers(file.name(), sample.lines(separator), finder, probe.ids() == IdType.INT64);
    }

    private static List<Character> marks(Predicate<Character> test) {
        return Separators.MARKS
                .chars()
                .mapToObj(mark -> (char) mark)
                .filter(test)
                .toList();
    }

    private static List<Character> narrow(List<Character> marks, Predicate<Character> test) {
        List<Character> passed = marks.stream().filter(test).toList();
        return passed.isEmpty() ? marks : passed;
    }
}
