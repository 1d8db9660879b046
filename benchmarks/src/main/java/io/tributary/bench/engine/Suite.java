package io.tributary.bench.engine;

import static io.tributary.bench.Target.atLeast;
import static io.tributary.bench.Target.atMost;
import static io.tributary.bench.engine.Dataset.GRID;
import static io.tributary.bench.engine.Dataset.RANDOM;
import static io.tributary.bench.engine.Dataset.RANDOM4;
import static io.tributary.bench.engine.Dataset.RMAT5;

import io.tributary.bench.engine.contender.Contender;
import io.tributary.bench.engine.growth.GrowthSuite;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** What can be measured, at what fraction of the full size, and against which targets. */
enum Suite {
    HEADLINE(Suite::headline),
    THREADS(Suite::threads),
    TEXTBOOK(Suite::textbook),
    OVERHEAD(Suite::overhead),
    IDS(Suite::ids),
    BATCHES(Suite::batches),
    MEMORY(Suite::memory),
    QUERIES(Suite::queries),
    ALGORITHMS(Suite::algorithms),
    FEATURES(Suite::features),
    CHANGES(Suite::changes),
    GROWTH(Suite::growth),
    PAPER(Suite::paper),
    ALL(Suite::all);

    private static final Setup SEQUENTIAL = new Setup(Contender.SEQUENTIAL, 1);
    private static final Setup SEQUENTIAL_UNCOMPRESSED = new Setup(Contender.SEQUENTIAL_UNCOMPRESSED, 1);
    private static final Setup ONE_THREAD = new Setup(Contender.TUNED, 1);
    private static final Setup TWO_THREADS = new Setup(Contender.TUNED, 2);

    @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
    private final Function<Settings, List<Experiment>> experiments;

    Suite(Function<Settings, List<Experiment>> experiments) {
        this.experiments = experiments;
    }

    List<Experiment> experiments(Settings settings) {
        return experiments.apply(settings);
    }

    private static List<Experiment> all(Settings settings) {
        return Arrays.stream(values())
                .filter(suite -> suite != ALL)
                .flatMap(suite -> suite.experiments(settings).stream())
                .toList();
    }

    private static List<Experiment> headline(Settings settings) {
        Setup tuned = settings.parallel(Contender.TUNED);
        Setup rem = settings.parallel(Contender.REM_CAS);
        return List.of(Comparison.ofUpdates("Dense ids", settings.inputs(1, Dataset.inThePaper()))
                .inTheMean(tuned, rem, atLeast("tuned over rem-cas in the geometric mean", 1.7))
                .onEach(tuned, rem, atLeast("tuned over rem-cas on its worst stream", 1.25))
                .inTheMean(tuned, SEQUENTIAL, atLeast("tuned over sequential in the geometric mean", 2.5))
                .once(SEQUENTIAL));
    }

    private static List<Experiment> threads(Settings settings) {
        return List.of(Comparison.ofUpdates("Threads", settings.inputs(1, Dataset.inThePaper()))
                .inTheMean(TWO_THREADS, ONE_THREAD, atLeast("tuned on 2 threads over 1 in the geometric mean", 1.7))
                .with(settings.parallel(Contender.TUNED)));
    }

    private static List<Experiment> textbook(Settings settings) {
        return List.of(Comparison.ofUpdates("Beside the textbook", settings.inputs(1, RANDOM4))
                .with(TWO_THREADS, ONE_THREAD, SEQUENTIAL));
    }

    private static List<Experiment> overhead(Settings settings) {
        Setup simple = new Setup(Contender.SIMPLE, 1);
        return List.of(Comparison.ofUpdates("One thread", settings.inputs(4, Dataset.inThePaper()))
                .once(SEQUENTIAL_UNCOMPRESSED, simple)
                .onEach(
                        SEQUENTIAL_UNCOMPRESSED,
                        simple,
                        atMost("the time of simple over sequential-uncompressed on its worst stream", 2.5)));
    }

    private static List<Experiment> ids(Settings settings) {
        Setup int64 = settings.parallel(Contender.TUNED_INT64);
        Setup text = settings.parallel(Contender.TUNED_TEXT);
        return List.of(
                Comparison.ofUpdates("int64 ids", settings.inputs(4, RANDOM))
                        .inTheMean(int64, new Setup(Contender.FASTUTIL_INT64, 1), atLeast("int64 over fastutil", 3)),
                Comparison.ofUpdates("Text ids", settings.inputs(16, RANDOM))
                        .inTheMean(text, new Setup(Contender.FASTUTIL_TEXT, 1), atLeast("text over fastutil", 2.5)),
                Comparison.ofUpdates("Beside JGraphT", settings.inputs(64, RANDOM))
                        .once(int64, new Setup(Contender.JGRAPHT_INT64, 1))
                        .once(text, new Setup(Contender.JGRAPHT_TEXT, 1)));
    }

    private static List<Experiment> batches(Settings settings) {
        Comparison sweep = Comparison.ofUpdates("Batch sizes", settings.inputs(8, RANDOM));
        for (int batch = 1; batch <= Setup.BATCH; batch *= 10) {
            sweep.once(new Setup(Contender.TUNED, settings.threads, batch));
        }
        return List.of(
                sweep.once(new Setup(Contender.SEQUENTIAL, 1, 1), SEQUENTIAL),
                Comparison.ofUpdates("Small batches", settings.inputs(1, GRID, RANDOM))
                        .onEach(
                                new Setup(Contender.TUNED, settings.threads, 100),
                                SEQUENTIAL,
                                atLeast("batches of 100 over sequential on their worst stream", 0.8))
                        .once(SEQUENTIAL));
    }

    private static List<Experiment> memory(Settings settings) {
        int withIds = settings.vertices(RANDOM, 4);
        return List.of(
                new Footprint(settings.parallel(Contender.TUNED), settings.vertices(RANDOM, 1), 9),
                new Footprint(settings.parallel(Contender.TUNED_INT64), withIds, 40),
                new Footprint(settings.parallel(Contender.TUNED_TEXT), withIds, 44 + Contender.TEXT_ID_BYTES));
    }

    private static List<Experiment> queries(Settings settings) {
        return List.of(
                Comparison.ofQueries("Random pairs", settings.inputs(1, RANDOM, RMAT5))
                        .with(settings.parallel(Contender.TUNED), settings.parallel(Contender.REM_CAS))
                        .once(SEQUENTIAL),
                Comparison.ofQueries("Random pairs of int64 ids", settings.inputs(4, RANDOM))
                        .with(settings.parallel(Contender.TUNED_INT64), new Setup(Contender.FASTUTIL_INT64, 1)));
    }

    private static List<Experiment> algorithms(Settings settings) {
        List<Input> inputs = settings.inputs(8, RANDOM);
        return Stream.of(Comparison.ofUpdates("All algorithms", inputs), Comparison.ofQueries("All algorithms", inputs))
                .<Experiment>map(comparison -> comparison
                        .with(settings.parallel(Contender.TUNED), settings.parallel(Contender.SIMPLE))
                        .with(settings.parallel(Contender.SIMPLE_UNCOMPRESSED))
                        .once(settings.parallel(Contender.WORK_EFFICIENT))
                        .with(settings.parallel(Contender.REM_CAS), SEQUENTIAL, SEQUENTIAL_UNCOMPRESSED))
                .toList();
    }

    private static List<Experiment> features(Settings settings) {
        Setup[] setups = {
            settings.parallel(Contender.TUNED_INT64),
            settings.parallel(Contender.TUNED_INT64_MERGES),
            settings.parallel(Contender.TUNED_INT64_PATHS),
            settings.parallel(Contender.TUNED_INT64_HISTORY),
            settings.parallel(Contender.TUNED_INT64_BLOCKLIST)
        };
        return List.of(
                Comparison.ofUpdates("Optional features", settings.inputs(16, RANDOM))
                        .inTheMean(setups[1], setups[0], atLeast("the merge feed over the plain engine", 0.75))
                        .inTheMean(setups[2], setups[0], atLeast("paths over the plain engine", 0.75))
                        .with(setups),
                Footprint.sideBySide(settings.vertices(RANDOM, 16), setups));
    }

    private static List<Experiment> changes(Settings settings) {
        return List.of((results, report) ->
                settings.changes.run(settings.vertices(RANDOM, 32), settings.threads, settings.rounds(3), report));
    }

    private static List<Experiment> growth(Settings settings) {
        return List.of(
                (results, report) -> new GrowthSuite(settings.vertices(RANDOM, 64), settings.rounds(1)).run(report));
    }

    private static List<Experiment> paper(Settings settings) {
        List<Input> inputs = settings.inputs(4, Dataset.inThePaper());
        return List.of(
                new PaperTables(inputs, settings.threads),
                new ComponentsPlot(inputs, settings.plots.resolve("components.svg")),
                new ThreadsPlot(inputs, settings.threads, settings.plots.resolve("threads.svg")));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
