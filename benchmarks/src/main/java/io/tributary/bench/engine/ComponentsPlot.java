package io.tributary.bench.engine;

import io.tributary.bench.Report;
import io.tributary.core.Forest;
import java.nio.file.Path;
import java.util.List;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The paper's plot of components along each stream. It draws the streams that another experiment has asked for. */
final class ComponentsPlot implements Experiment {
    private static final int POINTS = 25;

    private final List<Input> inputs;
    private final Path file;
    private final XYSeriesCollection lines = new XYSeriesCollection();

    ComponentsPlot(List<Input> inputs, Path file) {
        this.inputs = inputs;
        this.file = file;
        inputs.forEach(input -> lines.addSeries(new XYSeries(input.dataset().toString())));
    }

    @Override
    public void inspect(EdgeStream stream) {
        Input input = stream.input();
        if (!inputs.contains(input)) {
            return;
        }
        XYSeries line = lines.getSeries(inputs.indexOf(input));
        try (Forest forest = new Forest()) {
            forest.addVertices(input.vertices());
            long done = 0;
            for (int point = 0; point <= POINTS; point++) {
                long end = input.edges() * point / POINTS;
                while (done < end) {
                    int count = (int) Math.min(Setup.BATCH, end - done);
                    forest.bulkUpdate(stream.read(done, count), count);
                    done += count;
                }
                line.add(100.0 * point / POINTS, 100.0 * (double) forest.stats().components() / input.vertices());
            }
        }
    }

    @Override
    public void conclude(Results results, Report report) {
        Charts.write(
                List.of(Charts.lines(
                        "Components along the stream", "Percent of the stream", "Components for 100 vertices", lines)),
                720,
                file);
        report.summary("Components along the stream: " + file);
    }
}
