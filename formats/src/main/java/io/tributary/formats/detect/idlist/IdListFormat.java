package io.tributary.formats.detect.idlist;

import io.tributary.core.IdType;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.delimited.Separators;
import io.tributary.formats.delimited.TableDialect;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of ids: one on each line, or a table whose header names the column of ids. */
public final class IdListFormat implements TextFormat {
    @Override
    public @Nullable Layout detect(Probe probe) {
        if (probe.content() != Content.IDS) {
            return null;
        }
        Sample sample = probe.sample();
        for (char separator : Separators.MARKS.toCharArray()) {
            Sample.Line header = sample.lines(separator).stream()
                    .filter(line -> line.filled() > 1)
                    .findFirst()
                    .orElse(null);
            if (header != null && isOnTop(header, sample.lines(separator))) {
                Columns columns = probe.finder().inHeader(header.fields());
                if (columns.problem() == null) {
                    probe.file().text().skip(header.end());
                    return new Layout(
                            new TableDialect(separator, columns, header.fields().size(), header.fields(), true),
                            "header on line " + header.number() + "; " + columns.describe());
                }
            }
        }
        List<Sample.Line> lines = sample.lines(',');
        if (lines.isEmpty() || new Names(lines.get(0).fields()).loneIds().isEmpty()) {
            return new Layout(new IdDialect(), "one id a line, no header");
        }
        if (probe.ids() == IdType.INT64) {
            probe.file().text().skip(lines.get(0).end());
            return new Layout(
                    new IdDialect(),
                    "one id a line, header on line " + lines.get(0).number());
        }
        // To block a header by mistake is nearly always harmless. To miss a junk id cannot be undone.
        return new Layout(
                new IdDialect(),
                "one id a line, " + BadRecord.quote(lines.get(0).field(0)) + " included");
    }

    /** Whether at most a title is above a line, so that no id is lost by taking it for the header. */
    private static boolean isOnTop(Sample.Line header, List<Sample.Line> lines) {
        return lines.stream()
                .takeWhile(line -> line.number() < header.number())
                .allMatch(line -> line.field(0).contains(" ") || line.fields().size() > 1);
    }
}
