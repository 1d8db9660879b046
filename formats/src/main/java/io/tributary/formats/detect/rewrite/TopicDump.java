package io.tributary.formats.detect.rewrite;

import io.tributary.formats.detect.Probe;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON values after their keys, as Kafka's console consumer and kcat print records. */
public final class TopicDump implements Rewriting {
    private static final int JUDGED = 50;
    private static final Pattern RECORD = Pattern.compile(
            "(?:(?:CreateTime|LogAppendTime|Partition|Offset):-?\\d++\\t|NO_HEADERS\\t)*+(?:\\{[^\\t]*+\\t|[^\\s,;{\\[][^\\t,;{|]*+(?:[\\t|]|(?<=:))|)(\\{\\s*+\".*}|null)\\s*+");
    private static final Pattern LAST_LINE =
            Pattern.compile("Processed a total of \\d+ messages|% Reached end of topic .*");

    @Override
    public boolean apply(Probe probe) {
        List<String> lines = Lines.first(probe, JUDGED).stream()
                .filter(LAST_LINE.asMatchPredicate().negate())
                .toList();
        boolean keyed = !lines.isEmpty()
                && lines.stream().allMatch(RECORD.asMatchPredicate())
                && lines.stream()
                        .anyMatch(line -> value(line).startsWith("{")
                                && value(line).length() < line.strip().length());
        return keyed
                && Lines.rewrite(
                        probe,
                        "values after their keys",
                        line -> LAST_LINE.matcher(line).matches() ? "" : value(line));
    }

    /** A tombstone keeps its key, for the message that a bad record gets. */
    private static String value(String line) {
        Matcher record = RECORD.matcher(line);
        return record.matches() && !record.group(1).equals("null")
                ? record.group(1)
                : line.isBlank() ? "" : Lines.misfit(line);
    }
}
