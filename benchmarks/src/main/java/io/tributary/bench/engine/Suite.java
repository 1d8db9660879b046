package io.tributary.bench.engine;

import static io.tributary.bench.Target.atLeast;
import static io.tributary.bench.Target.atMost;
import static io.tributary.bench.engine.Dataset.RANDOM;
import static io.tributary.bench.engine.Dataset.RMAT5;

import io.tributary.bench.engine.contender.Contender;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What can be measured, at what fraction of the full size, and against which targets. */
enum Suite {
    HEADLINE,
    THREADS,
    OVERHEAD,
    IDS,
    BATCHES,
    MEMORY,
    QUERIES,
    ALGORITHMS,
    FEATURES,
    PAPER,
    ALL;

    private static final Setup SEQUENTIAL = new Setup(Contender.SEQUENTIAL, 1);

    List<Experiment> experiments(Settings settings) {
        return switch (this) {
            case HEADLINE -> headline(settings);
            case THREADS -> threads(settings);
            case OVERHEAD -> overhead(settings);
            case IDS -> ids(settings);
            case BATCHES -> batches(settings);
            case MEMORY -> memory(settings);
            case QUERIES -> queries(settings);
            case ALGORITHMS -> algorithms(settings);
            case FEATURES -> features(settings);
            case PAPER -> paper(settings);
            case ALL ->
                Arrays.stream(values())
                        .filter(suite -> suite != ALL)
                        .flatMap(suite -> suite.experiments(settings).stream())
                        .toList();
        };
    }

    private static List<Experiment> headline(Settings settings) {
        Setup tuned = settings.parallel(Contender.TUNED);
        Setup rem = settings.parallel(Contender.REM_CAS);
        return List.of(Comparison.ofUpdates("Dense ids", settings.inputs(1, Dataset.inThePaper()), settings.rounds(3))
                .inTheMean(tuned, rem, atLeast("tuned over rem-cas in the geometric mean", 1.3))
                .onEach(tuned, rem, atLeast("tuned over rem-cas on its worst stream", 1.0))
                .inTheMean(tuned, SEQUENTIAL, atLeast("tuned over sequential in the geometric mean", 2.5)));
    }

    private static List<Experiment> threads(Settings settings) {
        return List.of(Comparison.ofUpdates("Threads", settings.inputs(1, Dataset.inThePaper()), settings.rounds(3))
                .inTheMean(
                        new Setup(Contender.TUNED, 2),
                        new Setup(Contender.TUNED, 1),
                        atLeast("tuned on 2 threads over 1 in the geometric mean", 1.7))
                .with(settings.parallel(Contender.TUNED)));
    }

    private static List<Experiment> overhead(Settings settings) {
        return List.of(Comparison.ofUpdates("One thread", settings.inputs(1, Dataset.inThePaper()), settings.rounds(1))
                .onEach(
                        new Setup(Contender.SEQUENTIAL_UNCOMPRESSED, 1),
                        new Setup(Contender.SIMPLE, 1),
                        atMost("the time of simple over sequential-uncompressed on its worst stream", 2.5)));
    }

    private static List<Experiment> ids(Settings settings) {
        Setup int64 = settings.parallel(Contender.TUNED_INT64);
        Setup text = settings.parallel(Contender.TUNED_TEXT);
        return List.of(
                Comparison.ofUpdates("int64 ids", settings.inputs(4, RANDOM), settings.rounds(3))
                        .inTheMean(int64, new Setup(Contender.FASTUTIL_INT64, 1), atLeast("int64 over fastutil", 2.5)),
                Comparison.ofUpdates("Text ids", settings.inputs(8, RANDOM), settings.rounds(3))
                        .inTheMean(text, new Setup(Contender.FASTUTIL_TEXT, 1), atLeast("text over fastutil", 2.5)),
                Comparison.ofUpdates("Beside JGraphT", settings.inputs(64, RANDOM), settings.rounds(1))
                        .with(int64, new Setup(Contender.JGRAPHT_INT64, 1))
                        .with(text, new Setup(Contender.JGRAPHT_TEXT, 1)));
    }

    private static List<Experiment> batches(Settings settings) {
        Comparison sweep = Comparison.ofUpdates("Batch sizes", settings.inputs(8, RANDOM), settings.rounds(3));
        for (int batch = 1; batch <= Setup.BATCH; batch *= 10) {
            sweep.with(new Setup(Contender.TUNED, settings.threads, batch));
        }
        return List.of(
                sweep.with(new Setup(Contender.SEQUENTIAL, 1, 1), SEQUENTIAL),
                Comparison.ofUpdates("Small batches", settings.inputs(1, RANDOM, RMAT5), settings.rounds(3))
                        .onEach(
                                new Setup(Contender.TUNED, settings.threads, 100),
                                SEQUENTIAL,
                                atLeast("batches of 100 over sequential on their worst stream", 0.8)));
    }

    private static List<Experiment> memory(Settings settings) {
        int withIds = settings.vertices(RANDOM, 2);
        return List.of(
                new Footprint(settings.parallel(Contender.TUNED), settings.vertices(RANDOM, 1), 9),
                new Footprint(settings.parallel(Contender.TUNED_INT64), withIds, 40),
                new Footprint(settings.parallel(Contender.TUNED_TEXT), withIds, 44 + Contender.TEXT_ID_BYTES));
    }

    private static List<Experiment> queries(Settings settings) {
        return List.of(
                Comparison.ofQueries("Random pairs", settings.inputs(1, RANDOM, RMAT5), settings.rounds(3))
                        .with(settings.parallel(Contender.TUNED), settings.parallel(Contender.REM_CAS), SEQUENTIAL),
                Comparison.ofQueries("Random pairs of int64 ids", settings.inputs(4, RANDOM), settings.rounds(3))
                        .with(settings.parallel(Contender.TUNED_INT64), new Setup(Contender.FASTUTIL_INT64, 1)));
    }

    private static List<Experiment> algorithms(Settings settings) {
        List<Input> inputs = settings.inputs(8, RANDOM, RMAT5);
        Setup[] setups = {
            settings.parallel(Contender.TUNED),
            settings.parallel(Contender.SIMPLE),
            settings.parallel(Contender.SIMPLE_UNCOMPRESSED),
            settings.parallel(Contender.WORK_EFFICIENT),
            settings.parallel(Contender.REM_CAS),
            SEQUENTIAL,
            new Setup(Contender.SEQUENTIAL_UNCOMPRESSED, 1)
        };
        return List.of(
                Comparison.ofUpdates("All algorithms", inputs, settings.rounds(3))
                        .with(setups),
                Comparison.ofQueries("All algorithms", inputs, settings.rounds(3))
                        .with(setups));
    }

    private static List<Experiment> features(Settings settings) {
        Setup plain = settings.parallel(Contender.TUNED_INT64);
        Setup merges = settings.parallel(Contender.TUNED_INT64_MERGES);
        Setup paths = settings.parallel(Contender.TUNED_INT64_PATHS);
        Setup history = settings.parallel(Contender.TUNED_INT64_HISTORY);
        return List.of(
                Comparison.ofUpdates("Optional features", settings.inputs(8, RANDOM), settings.rounds(3))
                        .with(plain, merges, paths, history),
                Footprint.sideBySide(settings.vertices(RANDOM, 8), plain, merges, paths, history));
    }

    private static List<Experiment> paper(Settings settings) {
        List<Input> inputs = settings.inputs(settings.paperSize ? 1 : 4, Dataset.inThePaper());
        return List.of(
                new PaperTables(inputs, settings.threads, settings.rounds(1)),
                new ComponentsPlot(inputs, settings.plots.resolve("components.svg")),
                new ThreadsPlot(inputs, settings.threads, settings.rounds(1), settings.plots.resolve("threads.svg")));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
