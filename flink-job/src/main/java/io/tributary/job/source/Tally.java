package io.tributary.job.source;

import io.tributary.flink.Progress;
import io.tributary.formats.BadInputException;
import io.tributary.formats.Findings;
import io.tributary.formats.MissingFields;
import io.tributary.formats.Reject;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.flink.metrics.Counter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts and routes what one reader finds besides good records. */
public final class Tally implements Findings {
    private static final Logger LOG = LoggerFactory.getLogger(Tally.class);
    private static final int LOGGED_IN_FULL = 10;
    private static final long LOG_EVERY_NANOS = Duration.ofSeconds(10).toNanos();

    private final BadRecords policy;
    private final JsonLines json = new JsonLines(TimeFormat.MS);
    private final Counter badMetric;
    private final Counter blockedMetric;
    private long bad;
    private long blocked;
    private List<Line> rejects = new ArrayList<>();
    private List<Line> errors = new ArrayList<>();
    private long lastLogged;
    private final MissingFields missingFields = new MissingFields();

    /** A tally that also counts in the metrics of its reader. */
    public Tally(BadRecords policy, Counters counters) {
        this.policy = policy;
        this.badMetric = counters.named("rejects");
        this.blockedMetric = counters.named("blockedEdges");
    }

    /** How many records it has been told of. */
    public long count() {
        return bad + blocked;
    }

    /** The items, with the lines that have gathered since the last call. */
    public <T> Parsed<T, Line> take(List<T> items, Progress ends) {
        Parsed<T, Line> parsed = new Parsed<>(items, rejects, errors, ends);
        rejects = new ArrayList<>();
        errors = new ArrayList<>();
        return parsed;
    }

    /** Tells the user the totals, once the input has ended. */
    public void summarize(String sourceName) {
        warnOfFields(sourceName);
        if (count() > 0) {
            LOG.info("{}: bad records: {}, blocked edges: {}", sourceName, bad, blocked);
        }
    }

    /** Warns, once, of the fields of {@code --link} that no record so far has had. */
    void warnOfFields(String sourceName) {
        missingFields.takeWarning().ifPresent(warning -> warning(sourceName + ": " + warning));
    }

    @Override
    public void fields(Collection<String> missing, Collection<String> seen) {
        missingFields.add(missing, seen);
    }

    @Override
    public void bad(Reject reject) {
        bad++;
        badMetric.inc();
        switch (policy) {
            case KEEP -> rejects.add(json.reject(reject));
            case FAIL -> throw new BadInputException(reject.message());
            case LOG -> log(reject);
        }
    }

    @Override
    public void badQuery(Reject reject, @Nullable String id) {
        bad(reject);
        errors.add(json.error(id, reject.reason()));
    }

    @Override
    public void blocked(Reject reject) {
        blocked++;
        blockedMetric.inc();
        if (policy == BadRecords.KEEP) {
            rejects.add(json.reject(reject));
        }
    }

    @Override
    public void note(String line) {
        LOG.info("{}", line);
    }

    @Override
    public void warning(String line) {
        LOG.warn("{}", line);
    }

    private void log(Reject reject) {
        long now = System.nanoTime();
        if (bad <= LOGGED_IN_FULL || now - lastLogged >= LOG_EVERY_NANOS) {
            lastLogged = now;
            LOG.warn("{} (bad record {}; --rejects keeps them all)", reject.message(), bad);
        }
    }
}
