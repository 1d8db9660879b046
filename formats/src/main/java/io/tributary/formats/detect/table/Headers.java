package io.tributary.formats.detect.table;

import io.tributary.formats.BadInputException;
import io.tributary.formats.Condition;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.LinkFinder;
import io.tributary.formats.row.Names;
import io.tributary.formats.row.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which of a file's first lines, if any, is its header. Lines above a header are a title. */
record Headers(String file, List<Sample.Line> lines, ColumnFinder finder, boolean numericIds) {
    static final int NONE = -1;

    private static final int MAX_TITLE_LINES = 10;

    /** So many rows of one kind, under a first row of another, leave no doubt. */
    private static final int CONVINCING_ROWS = 3;

    /** What no column is called: numbers, dates, phone numbers, addresses, and long hexadecimal ids. */
    private static final Pattern VALUE = Pattern.compile("[-+(.]?\\d.*|[^@\\s]++@\\S+|[-\\p{XDigit}]{16,}");

    private static final Pattern NUMBERED = Pattern.compile("(.+?)(\\d++|[a-bA-B])");

    private static final Pattern WORDS = Pattern.compile("\\p{L}[\\p{L}_ ]*+((?<=_)[12])?");
    private static final Pattern CODE = Pattern.compile("(?s).*[\\d/:@].*");
    private static final Set<String> USUAL_WEAK_NAMES = Set.of("u,v", "id1,id2");
    private static final String EITHER = "cannot tell whether this line is a header or a record";

    /** The first line whose names give the two ends or other known parts, or {@link #NONE}. */
    int named() {
        for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES); i++) {
            List<String> fields = lines.get(i).fields();
            Names names = new Names(fields);
            if (finder.isNamedBy(fields)
                    || ColumnFinder.areComponents(fields)
                    || finder.namesOtherParts(Row.of(fields))) {
                return i;
            }
            boolean ends = !names.pair().isEmpty() || names.idLike().size() >= 2;
            if (ends && !resemblesOthers(i) && (!isWeak(fields) || hasOnlyTitleAbove(i))) {
                return i;
            }
        }
        return NONE;
    }

    /**
     * The header's index among the lines, or {@link #NONE}.
     *
     * @param given what the user said
     * @param binding whether that decides, or only settles a doubt
     */
    int find(@Nullable Boolean given, boolean binding) {
        if (binding && Boolean.FALSE.equals(given)) {
            return ColumnFinder.areComponents(lines.get(0).fields()) ? 0 : NONE;
        }
        if (lines.size() == 1 && isAloneAndDoubtful(lines.get(0).fields())) {
            // A needless answer does no harm, and a needless edge cannot be undone.
            return binding ? settle(given, 0, EITHER) : NONE;
        }
        int named = named();
        if (named != NONE) {
            return hasOnlyTitleAbove(named) || finder.isNamedBy(lines.get(named).fields())
                    ? named
                    : settle(given, named, "it looks like a header, but the lines above it look like records");
        }
        int first = afterTitle();
        if (hasLinkValue(first)) {
            throw new BadInputException(
                    file,
                    lines.get(first).number(),
                    "--link gives names, but this line looks like a record and no header; give positions such as user=1,device=2");
        }
        return (binding && given != null) || finder.needsHeader() ? first : unnamed(first, given);
    }

    /** Whether nothing in the file itself speaks for a header. If the user says that there is one, it takes a value to deny it. */
    boolean startsWithRecord(@Nullable Boolean given) {
        List<String> first = lines.get(0).fields();
        if (named() != NONE
                || new Names(first).nodeId().isPresent()
                || (Boolean.TRUE.equals(given) && !hasValue(first))) {
            return false;
        }
        LinkFinder links = finder.links();
        if (links != null && !links.named(first).isEmpty()) {
            return hasLinkValue(0);
        }
        return unnamed(0, false) == NONE;
    }

    /** Whether a line has the name of a field of {@code --link}, but as a value. */
    private boolean hasLinkValue(int index) {
        LinkFinder links = finder.links();
        List<String> fields = lines.get(index).fields();
        return links != null
                && links.named(fields).stream()
                        .anyMatch(column -> hasValue(fields)
                                || below(index).stream()
                                        .anyMatch(line -> !line.fields().equals(fields)
                                                && line.field(column).equals(fields.get(column))));
    }

    private static boolean hasValue(List<String> fields) {
        return fields.stream().anyMatch(field -> VALUE.matcher(field).matches());
    }

    /** Whether names could as well be ids, as {@code u,v} and {@code node1,node2} could. */
    static boolean isWeak(List<String> fields) {
        return fields.stream()
                        .filter(field -> field.length() == 1 || field.matches(".*[\\d]"))
                        .count()
                >= 2;
    }

    static boolean isNumber(String field) {
        return !Double.isNaN(Condition.number(field));
    }

    /** The first line of several fields, if it comes soon, or else the first of all. */
    private int afterTitle() {
        return IntStream.range(0, Math.min(lines.size(), MAX_TITLE_LINES + 1))
                .filter(i -> lines.get(i).filled() > 1)
                .findFirst()
                .orElse(0);
    }

    /** Whether a line is the header that pandas writes, in which the index has no name. */
    private boolean headsAnIndex(int index) {
        List<String> fields = lines.get(index).fields();
        return fields.size() > 2
                && fields.get(0).isEmpty()
                && (String.join(",", fields).startsWith(",0,1") || new Table(below(index)).isCounted());
    }

    /** Whether a line is the header that pandas, Spark or R writes for columns without names. Above numbers, {@code 0,1} is an edge. */
    boolean countsColumns(int index) {
        List<String> fields = lines.get(index).fields();
        return fields.size() > 1
                && !below(index).isEmpty()
                && (isNumbered(fields, "", 0)
                        || (!resemblesOthers(index)
                                && (isNumbered(fields, "_c", 0)
                                        || Stream.of("X", "V", "Var").anyMatch(word -> isNumbered(fields, word, 1)))))
                && below(index).stream()
                        .noneMatch(
                                line -> isNumber(fields.get(0)) && isNumber(line.field(0)) && isNumber(line.field(1)));
    }

    private static boolean isNumbered(List<String> fields, String word, int first) {
        return IntStream.range(0, fields.size())
                .allMatch(column -> fields.get(column).equals(word + (first + column)));
    }

    /** Whether nothing but its being unlike the others speaks for the first line as a header. A name may stand above codes too. */
    boolean startsInDoubt() {
        List<String> first = lines.get(0).fields();
        return isUnlikeCodes(0)
                && named() == NONE
                && !new Names(first).areHeaderWords()
                && !(holdsValues(below(0), 0) && holdsValues(below(0), 1));
    }

    /** Whether a line has two plain words where every line below has codes, such as {@code rec-1-org} or {@code crm/ada}. */
    private boolean isUnlikeCodes(int index) {
        List<String> fields = lines.get(index).fields();
        return fields.size() > 1
                && others(index).count() >= 2 * CONVINCING_ROWS
                && !fields.get(0).equals(fields.get(1))
                && fields.stream().allMatch(WORDS.asMatchPredicate())
                && others(index)
                        .allMatch(field -> CODE.matcher(field).matches()
                                && !WORDS.matcher(field).matches());
    }

    /** Whether the only line of a file, such as {@code user1,user2}, could be a header or a pair. */
    private boolean isAloneAndDoubtful(List<String> fields) {
        return !numericIds
                && fields.size() == 2
                && isWeak(fields)
                && !finder.isNamedBy(fields)
                && !USUAL_WEAK_NAMES.contains(String.join(",", fields).toLowerCase(Locale.ROOT))
                && (named() == 0 || new Names(fields).areHeaderWords());
    }

    /** Judges a line without the usual names by its words, and by how it differs from the lines below. */
    private int unnamed(int index, @Nullable Boolean given) {
        List<String> fields = lines.get(index).fields();
        if (headsAnIndex(index) || countsColumns(index)) {
            return index;
        }
        if (hasValue(fields) || resemblesOthers(index)) {
            return NONE;
        }
        return new Names(fields).areHeaderWords()
                        || (isUnlikeCodes(index)
                                && fields.stream().noneMatch(field -> field.matches("\\p{Lu}\\p{Ll}+")))
                ? index
                : aboveValues(index, given);
    }

    /** Judges a line of unknown words by whether numbers, dates or addresses stand under them. */
    private int aboveValues(int index, @Nullable Boolean given) {
        List<String> fields = lines.get(index).fields();
        List<Sample.Line> below = below(index);
        boolean differs = !below.isEmpty()
                && IntStream.range(0, fields.size())
                        .anyMatch(column -> !fields.get(column).isEmpty() && holdsValues(below, column));
        if (!differs || recurs(index) || new HashSet<>(fields).size() < fields.size()) {
            return NONE;
        }
        boolean both = holdsValues(below, 0) == holdsValues(below, 1);
        return numericIds
                        || (below.size() >= CONVINCING_ROWS
                                && (both || fields.get(0).isEmpty()))
                ? index
                : settle(given, index, EITHER);
    }

    private int settle(@Nullable Boolean given, int index, String doubt) {
        if (given == null) {
            throw new BadInputException(file, lines.get(index).number(), doubt + "; pass --header or --no-header");
        }
        return given ? index : NONE;
    }

    private boolean hasOnlyTitleAbove(int header) {
        List<Sample.Line> below = below(header);
        boolean values = !below.isEmpty() && holdsValues(below, 0) && holdsValues(below, 1);
        return lines.subList(0, header).stream()
                .allMatch(line -> line.filled() < 2
                        || line.field(0).endsWith(":")
                        || (!isWeak(lines.get(header).fields())
                                && line.width() != lines.get(header).width()
                                && !isNumber(line.field(0)))
                        || (values && !VALUE.matcher(line.field(0)).matches()));
    }

    /** Whether names are ids after all, since other lines have them or their like: {@code node3}, {@code bob_id}. */
    private boolean resemblesOthers(int index) {
        List<String> fields = lines.get(index).fields();
        if (new Names(others(index).limit(2).toList()).idWords().size() == 2
                && new Names(fields).pair().isEmpty()
                && !finder.isNamedBy(fields)) {
            return true;
        }
        if (!isWeak(fields) && fields.stream().noneMatch(field -> field.matches(".*([a-z_]A|_a)"))) {
            return false;
        }
        List<Pattern> likes = fields.stream()
                .limit(2)
                .map(NUMBERED::matcher)
                .filter(Matcher::matches)
                .map(name -> Pattern.compile(Pattern.quote(name.group(1)) + "(\\d+|\\p{Alpha})"))
                .toList();
        return recurs(index)
                || others(index)
                        .anyMatch(field -> likes.stream()
                                .anyMatch(like -> like.matcher(field).matches()));
    }

    private boolean recurs(int index) {
        Set<String> fields = new HashSet<>(lines.get(index).fields());
        return others(index).anyMatch(field -> !field.isEmpty() && fields.contains(field));
    }

    /** The first two fields of the lines that differ from one. */
    private Stream<String> others(int index) {
        return lines.stream()
                .filter(line -> !line.fields().equals(lines.get(index).fields()))
                .flatMap(line -> line.fields().stream().limit(2));
    }

    private List<Sample.Line> below(int index) {
        return lines.subList(index + 1, lines.size());
    }

    /** Whether nearly all of a column is values. A few bad records must not turn the header into an edge. */
    private static boolean holdsValues(List<Sample.Line> rows, int column) {
        long values = rows.stream()
                .filter(row -> VALUE.matcher(row.field(column)).matches())
                .count();
        return 5 * values >= 4L * rows.size();
    }
}
