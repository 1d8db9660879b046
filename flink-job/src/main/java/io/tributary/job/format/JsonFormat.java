package io.tributary.job.format;

import org.jspecify.annotations.Nullable;

/** A file whose first record is JSON. Any delimited lines among its records must each speak for themselves. */
final class JsonFormat implements TextFormat {
    @Override
    public @Nullable Layout detect(Probe probe) {
        Sample sample = probe.sample();
        Text text = new Text(sample.bytes());
        if (!JsonBounds.startsValue(text, text.afterBlanks(0))) {
            return null;
        }
        Dialect others = new LooseDialect(probe.content(), probe.options(), probe.finder(), true);
        Records first = sample.records(',');
        try {
            boolean any = first.next() && first.isJson();
            return new Layout(others, any ? "JSON; " + first.columns().describe(first.names()) : "JSON");
        } catch (BadRecord reportedWhenReadInEarnest) {
            return new Layout(others, "JSON");
        }
    }
}
