package io.tributary.formats.detect.json;

import io.tributary.formats.BadRecord;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.LooseDialect;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.json.JsonBounds;
import io.tributary.formats.records.Records;
import io.tributary.formats.text.Text;
import org.jspecify.annotations.Nullable;

/** A file whose first record is JSON. A delimited line among its records is judged on its own. */
public final class JsonFormat implements TextFormat {
    @Override
    public @Nullable Layout detect(Probe probe) {
        Sample sample = probe.sample();
        Text text = new Text(sample.bytes());
        int start = text.afterBlanks(0);
        if (!JsonBounds.startsValue(text, start)
                && !(probe.finder().opensStrings() && JsonBounds.startsObjectInString(text, start))) {
            return null;
        }
        Dialect others = new LooseDialect(probe.content(), probe.options(), probe.finder(), true);
        Records first = sample.records(',');
        try {
            boolean any = first.next() && first.isJson();
            return new Layout(others, any ? "JSON; " + first.columns().describe() : "JSON");
        } catch (BadRecord reportedWhenReadInEarnest) {
            return new Layout(others, "JSON");
        }
    }
}
