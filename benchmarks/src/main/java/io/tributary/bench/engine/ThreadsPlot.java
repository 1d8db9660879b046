package io.tributary.bench.engine;

import io.tributary.bench.Report;
import io.tributary.bench.engine.contender.Contender;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The paper's plot of the throughput of {@code simple} by threads, with a panel for each stream. */
record ThreadsPlot(List<Input> inputs, int maxThreads, Path file) implements Experiment {
    private static final Set<Dataset> IN_THE_PAPER = Set.of(Dataset.RANDOM, Dataset.LOCAL16, Dataset.RMAT16);
    private static final List<Integer> BATCHES = List.of(1_000_000, 5_000_000, 10_000_000);

    /** The paper's three streams out of a longer list, and all of a shorter one. */
    private List<Input> panels() {
        return inputs.stream()
                .filter(input -> inputs.size() <= IN_THE_PAPER.size() || IN_THE_PAPER.contains(input.dataset()))
                .toList();
    }

    /** On 1, 2, 4 and so on, up to all threads. */
    private List<Setup> ladder(int batch) {
        return IntStream.rangeClosed(1, maxThreads)
                .filter(threads -> Integer.bitCount(threads) == 1 || threads == maxThreads)
                .mapToObj(threads -> new Setup(Contender.SIMPLE, threads, batch))
                .toList();
    }

    @Override
    public Map<Trial, Integer> trials() {
        Map<Trial, Integer> trials = new LinkedHashMap<>();
        for (Input input : panels()) {
            BATCHES.forEach(batch -> ladder(batch).forEach(setup -> trials.put(new Trial(input, setup), 1)));
        }
        return trials;
    }

    @Override
    public void conclude(Results results, Report report) {
        Charts.write(panels().stream().map(input -> panel(results, input)).toList(), 320, file);
        report.summary("Throughput by threads: " + file);
    }

    private JFreeChart panel(Results results, Input input) {
        XYSeriesCollection lines = new XYSeriesCollection();
        for (int batch : BATCHES) {
            XYSeries line = new XYSeries("b = " + Setup.abbreviate(batch));
            ladder(batch).forEach(setup -> line.add(setup.threads(), results.throughput(input, setup) / 1e6));
            lines.addSeries(line);
        }
        JFreeChart chart = Charts.lines("simple on " + input.dataset(), "Threads", "Million edges a second", lines);
        chart.getXYPlot().getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        return chart;
    }
}
