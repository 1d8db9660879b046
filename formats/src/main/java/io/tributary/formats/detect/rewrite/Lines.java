package io.tributary.formats.detect.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.ChunkedStream;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.text.Text;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Text whose lines are rewritten one by one. A character stands for a byte, so any encoding that extends ASCII passes through. */
final class Lines extends ChunkedStream {
    private final String file;
    private final Text text;
    private final Rule rule;

    /** What becomes of the lines of one file. */
    interface Rule {
        /** The text in the place of a line, without a line break; empty to drop it. */
        String rewrite(String line) throws BadRecord;

        /** Called after the last line. */
        default void end() throws BadRecord {}
    }

    private Lines(String file, Text text, Rule rule) {
        this.file = file;
        this.text = text;
        this.rule = rule;
    }

    /** Rewrites a file, and returns true. A line for which the rule throws refuses the whole file. */
    static boolean rewrite(Probe probe, String form, Rule rule) {
        probe.file().rewrite(form, text -> new Lines(probe.file().name(), text, rule));
        return true;
    }

    /** The first lines of a file that are not blank. */
    static List<String> first(Probe probe, int count) {
        return probe.sample()
                .rawLines()
                .filter(line -> !line.isBlank())
                .limit(count)
                .toList();
    }

    /** A row of a table with tabs. */
    static String row(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining("\t"));
    }

    /** A line that is not of the form, as one field, so that it is a bad record like any other. */
    static String misfit(String line) {
        return row(List.of(line.strip()));
    }

    /** One edge from a vertex to each of some others as JSON, or its declaration if there are none. */
    static String star(String vertex, List<String> others) {
        return others.isEmpty()
                ? object(List.of(Map.entry("vertex", vertex)))
                : others.stream()
                        .map(other -> object(List.of(Map.entry("src", vertex), Map.entry("dst", other))))
                        .collect(Collectors.joining(",", "[", "]"));
    }

    /** A JSON object of strings. */
    static String object(List<Map.Entry<String, String>> fields) {
        return fields.stream()
                .map(field -> string(field.getKey()) + ":" + string(field.getValue()))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String string(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    @Override
    protected @Nullable ByteBuffer nextChunk() {
        boolean ended = text.at(0) == Text.END;
        try {
            if (ended) {
                rule.end();
            }
            return ended ? null : ByteBuffer.wrap(next().getBytes(ISO_8859_1));
        } catch (BadRecord bad) {
            throw new BadInputException(file, ended ? text.line() - 1 : text.line(), bad.reason());
        }
    }

    private String next() throws BadRecord {
        int length = text.lineEnd(0);
        if (length > Text.MAX_RECORD) {
            throw new BadRecord("the line is longer than the limit of 1 MiB");
        }
        String line = rule.rewrite(new String(text.bytes(), text.start(), length, ISO_8859_1));
        text.skipLine(length);
        return line + "\n";
    }
}
