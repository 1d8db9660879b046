package io.tributary.formats.detect.table;

import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.delimited.Separators;
import io.tributary.formats.delimited.TableDialect;
import io.tributary.formats.detect.Sample;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first rows of a file, judged by their values alone: whether the first two columns can be trusted as the ends.
 *
 * @param rows the rows, without any header
 */
record Table(List<Sample.Line> rows) {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ][\\d:.]+\\S*)?");
    private static final int MATRIX_ROWS = 8;

    /** The commonest number of fields, the smaller of equals. A last column that is always empty does not count. */
    int usualWidth() {
        int widest = rows.stream().mapToInt(Sample.Line::width).max().orElseThrow();
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Math.min(row.fields().size(), widest), TreeMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    int mostFields() {
        return rows.stream().mapToInt(row -> row.fields().size()).max().orElseThrow();
    }

    /** Whether there are third fields, and each is a number of a kind that the id before it is not. */
    boolean hasOnlyMeasures() {
        List<Sample.Line> longer = rows.stream().filter(row -> row.width() > 2).toList();
        return !longer.isEmpty()
                && longer.stream()
                        .allMatch(row -> Headers.isNumber(row.field(2))
                                && (!Headers.isNumber(row.field(1))
                                        || !row.field(2).matches("\\d+")));
    }

    /** Whether the first column counts the rows. */
    boolean isCounted() {
        int base = !rows.isEmpty() && rows.get(0).field(0).equals("0") ? 0 : 1;
        return !rows.isEmpty()
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).field(0).equals(Integer.toString(base + i)));
    }

    /** Throws {@link BadInputException} if the rows are another kind of table, or their ends may lie elsewhere.
     *
     * @param spaced whether spaces are only guessed to separate the fields
     */
    void refuseUnlessEdges(String file, boolean spaced) {
        int usual = usualWidth();
        if (usual > 2 && hasLinksBetweenEnds()) {
            throw new BadInputException(file + ": the second column, "
                    + BadRecord.quote(rows.get(0).field(1))
                    + ", may be a link and no id; choose with --columns 1,3 or --columns 1,2");
        }
        refuseRagged(file, usual);
        refuseUnexplained(file, usual, spaced);
        if (rows.stream().allMatch(row -> row.field(0).endsWith(":"))) {
            throw new BadInputException(
                    file + ": it is an adjacency list and no edge list; write one line for each edge");
        }
        if (usual > 3 && rows.size() >= Math.min(usual, MATRIX_ROWS) && holdsOnlyBits()) {
            throw new BadInputException(
                    file + ": it is an adjacency matrix and no edge list; write one line for each edge");
        }
        if (usual > 2 && startsWithLabels()) {
            throw new BadInputException(file
                    + ": the first column may be row numbers or times; choose with --columns 2,3 or --columns 1,2");
        }
    }

    private void refuseRagged(String file, int usual) {
        List<Sample.Line> odd = rows.stream()
                .filter(row -> row.width() != usual && row.fields().size() != usual)
                .toList();
        long widths = rows.stream().map(Sample.Line::width).distinct().count();
        if (!hasOnlyMeasures() && ((odd.size() > 1 && 10 * odd.size() > rows.size()) || widths > 2)) {
            throw new BadInputException(
                    file, (odd.isEmpty() ? rows : odd).get(0).number(), TableDialect.RAGGED);
        }
    }

    /** The fields after the ends may be weights, times and labels, but not just more of the same. */
    private void refuseUnexplained(String file, int usual, boolean spaced) {
        List<String> first = rows.get(0).fields();
        boolean alike = first.stream().allMatch(field -> field.matches("\\d{1,8}([ ;]\\d{1,8})?"))
                || first.stream().noneMatch(Headers::isNumber);
        if (rows.size() == 1 && usual > 3 && alike) {
            throw new BadInputException(file + ": it is one line of " + usual
                    + " fields; write one line for each edge, or, to read only the first two, pass --columns 1,2");
        }
        boolean names = usual > 2
                && IntStream.range(2, usual)
                        .allMatch(column ->
                                holdsWords(column) && 2 * column(column).size() > rows.size())
                && (usual > 3 || (rows.size() > 2 && column(2).size() == rows.size()));
        boolean capitalized = usual > 2
                && rows.stream()
                        .flatMap(row -> row.fields().stream())
                        .allMatch(field -> field.matches("\\p{Lu}\\p{Ll}[-'.\\p{L}]*"))
                && column(usual - 1).size() > 1;
        if (spaced && (names || capitalized)) {
            throw new BadInputException(
                    file + ": each line has " + usual
                            + " words, so its ids may hold spaces; put a comma or a tab between them, or choose with --separator or --columns 1,2");
        }
    }

    private boolean holdsWords(int column) {
        return rows.stream().allMatch(row -> row.field(column).matches("(?s)\\p{L}.*"));
    }

    /** Whether the second column has a few plain words, before one that holds no measures or times and so could hold ids. */
    private boolean holdsKinds() {
        int kinds = column(1).size();
        return 2 * kinds <= rows.size()
                && kinds < column(2).size()
                && column(1).stream().allMatch(word -> word.matches("[^\\d@]++|<.*>|\\w+://.*"))
                && column(2).stream()
                        .noneMatch(value -> DATE.matcher(value).matches()
                                || value.matches("\\d{10}(\\d{3})?")
                                || (Headers.isNumber(value) && !value.matches("\\d++")));
    }

    private boolean holdsOnlyBits() {
        return rows.stream().flatMap(row -> row.fields().stream()).allMatch(field -> field.matches("[01](\\.0+)?"));
    }

    /** As in {@code a -> b} and {@code a,knows,b}. */
    private boolean hasLinksBetweenEnds() {
        return column(1).stream().allMatch(Separators.ARROW.asMatchPredicate())
                || ((shareWords(0, 2) || holdsKinds()) && areApart(1, 0, 2));
    }

    /** As in {@code 0,a,b} and {@code 2026-03-04,a,b}. */
    private boolean startsWithLabels() {
        boolean words = rows.stream()
                .allMatch(row -> !Headers.isNumber(row.field(1)) && row.field(2).matches("(?s)[^-+.\\d].*"));
        return (rows.size() > 1 && words && isCounted())
                || column(0).stream().allMatch(DATE.asMatchPredicate())
                || (shareWords(1, 2) && areApart(0, 1, 2));
    }

    /** Whether two columns have a value in common that is no number, since any weight may equal some id. */
    private boolean shareWords(int one, int other) {
        Set<String> values = column(other);
        return column(one).stream()
                .anyMatch(value -> !value.isEmpty() && !Headers.isNumber(value) && values.contains(value));
    }

    private boolean areApart(int column, int one, int other) {
        return Collections.disjoint(column(column), column(one)) && Collections.disjoint(column(column), column(other));
    }

    private Set<String> column(int index) {
        return rows.stream().map(row -> row.field(index)).collect(Collectors.toSet());
    }
}
