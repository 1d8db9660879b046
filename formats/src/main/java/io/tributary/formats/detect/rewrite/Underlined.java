package io.tributary.formats.detect.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.detect.Probe;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A table without bars among the words of a SQL shell: with dashes under each name, as sqlcmd, SQLite and SQL*Plus print
 * one, or between Hive's {@code OK} and its {@code Time taken}.
 */
public final class Underlined implements Rewriting {
    private static final Pattern DASHES = Pattern.compile(" *+-++([ \\t,;]++-++)++ *+");
    private static final Pattern CHATTER = Pattern.compile(
            "(?i)OK|\\(\\d+ rows?( affected)?\\)|\\d+ rows? (in set|selected).*|(Completion t|T)ime( taken)?: .*|Changed database context .*|only showing top.*");

    static boolean isChatter(String line) {
        return CHATTER.matcher(line.strip()).matches();
    }

    @Override
    public boolean apply(Probe probe) {
        List<String> lines = Lines.first(probe, 4);
        int header = (int) lines.stream().takeWhile(Underlined::isChatter).count();
        if (header + 1 < lines.size()
                && DASHES.matcher(lines.get(header + 1)).matches()
                && lines.get(header + 1).contains("--")) {
            String rule = lines.get(header + 1);
            int[] starts = rule.matches("[- ]+")
                    ? Pattern.compile("-+")
                            .matcher(rule)
                            .results()
                            .mapToInt(MatchResult::start)
                            .toArray()
                    : new int[0];
            return Lines.rewrite(
                    probe,
                    "a printed table",
                    line -> line.equals(rule) || isChatter(line) || line.isBlank()
                            ? ""
                            : starts.length == 0 ? line : cut(line, starts));
        }
        boolean closed = probe.sample().rawLines().anyMatch(line -> line.startsWith("Time taken: "));
        boolean hive = closed
                || (header > 0 && lines.size() > header && lines.get(header).contains("\t"));
        return hive && Lines.rewrite(probe, "as Hive prints it", line -> isChatter(line) ? "" : line);
    }

    /** The cells of a line whose columns are as wide as their dashes. Places count characters, which in UTF-8 are not bytes. */
    private static String cut(String line, int[] starts) throws BadRecord {
        byte[] bytes = line.getBytes(ISO_8859_1);
        Charset charset = Utf8.isValid(bytes, 0, bytes.length) ? UTF_8 : ISO_8859_1;
        String text = new String(bytes, charset);
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < starts.length; i++) {
            int from = Math.min(i == 0 ? 0 : starts[i], text.length());
            if (from > 0 && from < text.length() && text.charAt(from - 1) != ' ') {
                throw new BadRecord("the line does not fit the columns that the dashes mark; export the table as CSV");
            }
            cells.add(text.substring(
                            from, i + 1 == starts.length ? text.length() : Math.min(starts[i + 1], text.length()))
                    .strip());
        }
        return new String(Lines.row(cells).getBytes(charset), ISO_8859_1);
    }
}
