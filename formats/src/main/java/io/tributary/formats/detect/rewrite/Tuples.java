package io.tributary.formats.detect.rewrite;

import io.tributary.formats.Content;
import io.tributary.formats.detect.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rows as Scala and Python print them: {@code (1,2)}, {@code ('a', 'b')}, {@code [a,b]} or {@code Row(src='a', dst='b')}.
 * Also NetworkX's edges between vertices that are tuples themselves: {@code (0, 0) (0, 1)}.
 */
public final class Tuples implements Rewriting {
    private static final int JUDGED = 50;
    private static final Pattern TWO_TUPLES = Pattern.compile("(\\([^()]*+\\))[ \\t,](\\([^()]*+\\))( \\{.*})?");
    private static final Pattern ONE_TUPLE =
            Pattern.compile("(?:[A-Z][A-Za-z]*+)?\\((.*)\\),?|\\[((?:u?'|[A-Za-z]).*)]");
    private static final Pattern STRING = Pattern.compile("(?s)u?(['\"])(.*)\\1");
    private static final Pattern NAMED = Pattern.compile("(?s)(\\w+)=(.*)");

    @Override
    public boolean apply(Probe probe) {
        List<String> lines = Lines.first(probe, JUDGED);
        if (lines.isEmpty() || probe.content() == Content.IDS) {
            return false;
        }
        if (lines.stream().allMatch(line -> TWO_TUPLES.matcher(line.strip()).matches())
                && lines.get(0).matches("\\([^()]*,.*")) {
            return Lines.rewrite(probe, "pairs of tuples", Tuples::ofTwo);
        }
        return lines.stream().allMatch(line -> elements(line).size() > 1)
                && Lines.rewrite(probe, "tuples", Tuples::ofOne);
    }

    private static String ofTwo(String line) {
        Matcher pair = TWO_TUPLES.matcher(line.strip());
        return pair.matches() ? Lines.row(List.of(pair.group(1), pair.group(2))) : Lines.misfit(line);
    }

    private static String ofOne(String line) {
        List<String> elements = elements(line);
        if (elements.size() < 2) {
            return Lines.misfit(line);
        }
        if (!elements.stream().allMatch(NAMED.asMatchPredicate())) {
            return Lines.row(elements.stream().map(Tuples::value).toList());
        }
        return Lines.object(elements.stream()
                .map(element -> Map.entry(
                        element.substring(0, element.indexOf('=')), value(element.substring(element.indexOf('=') + 1))))
                .toList());
    }

    /** Python's {@code None} is no id. Escapes are left as they are, which keeps different strings different. */
    private static String value(String element) {
        Matcher string = STRING.matcher(element);
        return string.matches() ? string.group(2) : element.equals("None") ? "" : element;
    }

    /** The pieces between the commas that are neither in a string nor in further brackets; none if the line is no tuple. */
    private static List<String> elements(String line) {
        Matcher tuple = ONE_TUPLE.matcher(line.strip());
        if (!tuple.matches()) {
            return List.of();
        }
        String inside = (tuple.group(1) != null ? tuple.group(1) : tuple.group(2)) + ",";
        List<String> elements = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < inside.length() && depth >= 0; i++) {
            char c = inside.charAt(i);
            if ((c == '\'' || c == '"') && (i == start || "= u({[:,".indexOf(inside.charAt(i - 1)) >= 0)) {
                i = stringEnd(inside, i);
            } else if (c == ',' && depth == 0) {
                elements.add(inside.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += Integer.signum("([{".indexOf(c) + 1) - Integer.signum(")]}".indexOf(c) + 1);
            }
        }
        return start == inside.length() ? elements : List.of();
    }

    private static int stringEnd(String text, int quote) {
        int i = quote + 1;
        while (i < text.length() && text.charAt(i) != text.charAt(quote)) {
            i += text.charAt(i) == '\\' ? 2 : 1;
        }
        return i;
    }
}
