package io.tributary.bench.engine;

import io.tributary.bench.Report;
import io.tributary.bench.Table;
import io.tributary.bench.engine.contender.Contender;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's tables of overhead and of speed-up, with each of our rows above the paper's own. */
record PaperTables(List<Input> inputs, int threads) implements Experiment {
    private static final List<Integer> BATCHES = List.of(500_000, 1_000_000, 5_000_000, 10_000_000);

    /** The columns of the first table. */
    private static final List<Setup> ONE_THREAD = Stream.concat(
                    Stream.of(new Setup(Contender.SEQUENTIAL_UNCOMPRESSED, 1), new Setup(Contender.SEQUENTIAL, 1)),
                    BATCHES.stream().map(batch -> simple(1, batch)))
            .toList();

    /** The paper's Table 2: seconds for each of {@link #ONE_THREAD}. */
    private static final Map<Dataset, double[]> PUBLISHED_SECONDS = Map.of(
            Dataset.RANDOM, new double[] {44.63, 18.42, 65.43, 66.57, 75.20, 77.89},
            Dataset.GRID, new double[] {30.26, 14.37, 61.10, 62.00, 71.74, 75.07},
            Dataset.LOCAL5, new double[] {44.94, 18.51, 65.84, 66.77, 75.33, 78.23},
            Dataset.LOCAL16, new double[] {154.40, 46.12, 114.34, 108.92, 114.80, 117.55},
            Dataset.RMAT5, new double[] {33.39, 18.47, 66.98, 68.48, 74.97, 78.69},
            Dataset.RMAT16, new double[] {81.74, 35.29, 83.27, 76.64, 76.03, 77.62});

    /** The paper's Table 3: million edges a second on 1 thread and on 20 cores, for each of {@link #BATCHES}. */
    private static final Map<Dataset, double[]> PUBLISHED_THROUGHPUTS = Map.of(
            Dataset.RANDOM, new double[] {7.64, 36.87, 7.51, 46.02, 6.65, 60.66, 6.42, 63.90},
            Dataset.GRID, new double[] {4.91, 27.97, 4.83, 34.97, 4.18, 44.27, 3.99, 45.24},
            Dataset.LOCAL5, new double[] {7.59, 38.41, 7.49, 48.32, 6.64, 64.61, 6.39, 64.09},
            Dataset.LOCAL16, new double[] {13.99, 78.83, 14.69, 95.57, 13.94, 122.69, 13.61, 122.03},
            Dataset.RMAT5, new double[] {7.47, 26.08, 7.30, 34.19, 6.67, 49.92, 6.35, 50.37},
            Dataset.RMAT16, new double[] {19.21, 54.94, 20.88, 78.10, 21.05, 143.63, 20.61, 167.68});

    @Override
    public Map<Trial, Integer> trials() {
        Map<Trial, Integer> trials = new LinkedHashMap<>();
        for (Input input : inputs) {
            ONE_THREAD.forEach(setup -> trials.put(new Trial(input, setup), 1));
            BATCHES.forEach(batch -> trials.put(new Trial(input, simple(threads, batch)), 1));
        }
        return trials;
    }

    @Override
    public void conclude(Results results, Report report) {
        report.summary("The paper's tables, on "
                + inputs.stream().map(Input::toString).collect(Collectors.joining(", "))
                + ". Its own rows are from C++ on 20 cores, with 100M to 134M vertices.");
        report.summary(overhead(results));
        report.summary(speedUp(results));
    }

    private Table overhead(Results results) {
        Table table = new Table(
                "Seconds on one thread: union-find without and with path compression, and simple by batch size",
                "Stream",
                Stream.of("UF (no p.c.)", "UF (p.c.)", "500K", "1M", "5M", "10M", "1M / UF (no p.c.)"));
        for (Input input : inputs) {
            double[] seconds = ONE_THREAD.stream()
                    .mapToDouble(setup -> (double) input.edges() / results.throughput(input, setup))
                    .toArray();
            addRows(table, input.dataset(), seconds, PUBLISHED_SECONDS, PaperTables::overheadCells);
        }
        return table;
    }

    private static Stream<String> overheadCells(double[] seconds) {
        return Stream.concat(
                Arrays.stream(seconds).mapToObj(PaperTables::figure), Stream.of(figure(seconds[3] / seconds[0]) + "x"));
    }

    private Table speedUp(Results results) {
        Table table = new Table(
                "Million edges a second of simple, by batch size: T1 on one thread, Tp on " + threads
                        + " (in the paper, on 20 cores)",
                "Stream",
                BATCHES.stream().map(Setup::abbreviate).flatMap(batch -> Stream.of(batch + " T1", "Tp", "Tp/T1")));
        for (Input input : inputs) {
            double[] throughputs = BATCHES.stream()
                    .flatMapToDouble(batch -> DoubleStream.of(
                            results.throughput(input, simple(1, batch)) / 1e6,
                            results.throughput(input, simple(threads, batch)) / 1e6))
                    .toArray();
            addRows(table, input.dataset(), throughputs, PUBLISHED_THROUGHPUTS, PaperTables::speedUpCells);
        }
        return table;
    }

    private static Stream<String> speedUpCells(double[] throughputs) {
        return IntStream.range(0, BATCHES.size()).boxed().flatMap(column -> {
            double one = throughputs[2 * column];
            double all = throughputs[2 * column + 1];
            return Stream.of(figure(one), figure(all), Report.format("%.1fx", all / one));
        });
    }

    private static void addRows(
            Table table,
            Dataset dataset,
            double[] ours,
            Map<Dataset, double[]> published,
            Function<double[], Stream<String>> cells) {
        table.add(dataset.toString(), cells.apply(ours));
        if (published.containsKey(dataset)) {
            table.add(dataset + ", paper", cells.apply(published.get(dataset)));
        }
    }

    private static Setup simple(int threads, int batch) {
        return new Setup(Contender.SIMPLE, threads, batch);
    }

    private static String figure(double value) {
        return Report.format("%.2f", value);
    }
}
