package io.tributary.formats.inspect;

import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Parts;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordHandler.PlainPairs;
import io.tributary.formats.row.Row;
import io.tributary.formats.row.select.Joiner;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands before the decoder of edges, and checks the reading against the first rows, whatever their format. It changes
 * no row's meaning: it warns, and refuses a file as a whole. It also has ends joined that are given in pieces.
 */
public final class Inspector implements RecordHandler {
    private static final int SAMPLE = 200;

    private final String source;
    private final boolean file;
    private final FormatOptions options;
    private final Findings findings;
    private final RecordHandler decoder;
    private final Joiner joiner = new Joiner();
    private final Set<String> voiced = new HashSet<>();
    private @Nullable Evidence evidence;
    private long rows;
    private int judgedAt;
    private boolean verdictSeen;

    /** An inspector whose messages name {@code source}. Only a {@code file} can be refused. */
    public Inspector(String source, boolean file, FormatOptions options, Findings findings, RecordHandler decoder) {
        this.source = source;
        this.file = file;
        this.options = options;
        this.findings = findings;
        this.decoder = decoder;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // asked of every row
    public void accept(Row row, Columns columns) throws BadRecord {
        if (rows++ < SAMPLE) {
            sample(row, columns);
        }
        if (columns.parts() == Parts.ABSENT) {
            decoder.accept(row, columns);
        } else {
            watch(row, columns);
            joiner.handOn(row, columns, decoder);
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable PlainPairs shortcut(Columns columns) {
        boolean judged = rows >= SAMPLE && (evidence == null || evidence.named);
        return judged && columns.parts() == Parts.ABSENT ? decoder.shortcut(columns) : null;
    }

    @Override
    public void refuse(BadRecord bad) {
        decoder.refuse(bad);
    }

    /** Judges what a topic has brought so far, which may be all for a long time. */
    public void pause() {
        if (evidence != null && rows < SAMPLE && evidence.size() > Math.max(2, 2 * judgedAt)) {
            judgedAt = evidence.size();
            judge(evidence);
        }
    }

    /** Judges a file that has ended. */
    public void end() {
        if (evidence != null && rows < SAMPLE) {
            evidence.whole = true;
            judge(evidence);
        }
        if (evidence != null && !evidence.named && options.header() == null) {
            countsOnTop(evidence).forEach(this::voice);
        }
    }

    private void sample(Row row, Columns columns) {
        if (columns.src() != Columns.NONE
                && !row.isEmpty(columns.src())
                && !row.isEmpty(columns.dst())
                && !ColumnFinder.areComponents(columns.names())) {
            evidence = evidence == null ? new Evidence(row, columns) : evidence;
            evidence.add(row, columns);
        }
        if (rows == SAMPLE && evidence != null) {
            judge(evidence);
        }
    }

    private void watch(Row row, Columns columns) {
        if (verdictSeen) {
            return;
        }
        for (int field : columns.parts().verdicts()) {
            Doubt doubt = NonMatches.in(row, columns, field);
            if (doubt != null) {
                verdictSeen = true;
                voice(doubt);
            }
        }
    }

    private void judge(Evidence sample) {
        boolean guessed = options.columns() == null;
        Stream.of(
                        guessed ? WrongEnds.in(sample) : Stream.<Doubt>empty(),
                        guessed ? TwoIdSets.in(sample) : Stream.<Doubt>empty(),
                        OddCells.in(sample, guessed && options.separator() == null),
                        options.selection().conditions().isEmpty() ? NonMatches.in(sample) : Stream.<Doubt>empty())
                .flatMap(doubts -> doubts)
                .sorted(Comparator.comparing(doubt -> !doubt.refuses()))
                .forEach(this::voice);
    }

    /** A first line of {@code VERTICES EDGES} is an edge like any other, unless the rest of the file bears it out. */
    private Stream<Doubt> countsOnTop(Evidence sample) {
        if (rows < 3 || !Evidence.areCounters(sample.ids())) {
            return Stream.empty();
        }
        long vertices = Long.parseLong(sample.column(sample.src).get(0));
        long edges = Long.parseLong(sample.column(sample.dst).get(0));
        boolean within = sample.ends().stream()
                .flatMap(end -> sample.column(end).stream().skip(1))
                .allMatch(id -> Long.parseLong(id) <= vertices);
        return edges == rows - 1 && within
                ? Doubt.warning(
                        "counts",
                        "the first line is read as an edge, but may be the count of vertices and of edges; pass --header to pass over it, or --no-header")
                : Stream.empty();
    }

    private void voice(Doubt doubt) {
        if (doubt.refuses() && file) {
            throw new BadInputException(source + ": " + doubt.text());
        }
        if (voiced.add(doubt.kind())) {
            findings.warning(source + ": " + doubt.text());
        }
    }
}
