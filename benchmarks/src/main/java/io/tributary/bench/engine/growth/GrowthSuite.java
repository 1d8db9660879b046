package io.tributary.bench.engine.growth;

import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times each pair of features at one size and at ten times that. A cost that is linear grows about tenfold, and a quadratic one a hundredfold. */
public final class GrowthSuite {
    private static final int FACTOR = 10;

    /** Above what cache misses explain. */
    private static final double SUSPECT = 30;

    /** A run is given up once it has taken this many times as long as the smaller one. */
    private static final int GIVEN_UP = 60;

    private final int edges;

    private final int rounds;

    /** A suite whose larger runs have that many edges. */
    public GrowthSuite(int edges, int rounds) {
        this.edges = edges;

        this.rounds = rounds;
    }

    /** Measures and reports. */
    public void run(Report report) {
        Table table = new Table(
                Report.format(
                        "The processor time for %,d edges over that for a tenth, and its microseconds for an edge",
                        edges),
                "Features",
                Stream.of(Shape.values()).map(Shape::toString));
        List<String> suspects = new ArrayList<>();
        for (Set<Feature> pair : pairs()) {
            report.progress("Timing " + pair);
            String name = pair.stream().map(Feature::toString).collect(Collectors.joining(" and "));
            List<String> cells = new ArrayList<>();
            for (Shape shape : Shape.values()) {
                double small = median(
                        new Workload(pair, shape, edges / FACTOR), rounds + 2, Long.MAX_VALUE); // the first warms up
                double large = median(new Workload(pair, shape, edges), rounds, (long) (GIVEN_UP * small));
                boolean ended = large < Double.POSITIVE_INFINITY;
                cells.add(
                        ended
                                ? Report.format("%.0fx, %.2f", large / small, large / edges / 1e3)
                                : "over " + GIVEN_UP + "x");
                if (large / small > SUSPECT) {
                    suspects.add(name + " on the " + shape + " stream");
                }
                report.measurement(Report.fields()
                        .put("suite", "growth")
                        .put("features", name)
                        .put("stream", shape.toString())
                        .put("edges", edges)
                        .put("smallNanos", small)
                        .put("largeNanos", ended ? Double.valueOf(large) : null));
            }
            table.add(name, cells.stream());
        }
        report.summary(table);
        report.summary(Report.format(
                "Growing more than %.0fx: %s", SUSPECT, suspects.isEmpty() ? "none" : String.join("; ", suspects)));
    }

    private static List<Set<Feature>> pairs() {
        return Stream.of(Feature.values())
                .flatMap(one -> Stream.of(Feature.values())
                        .filter(other -> one.compareTo(other) < 0 && one.goesWith(other))
                        .<Set<Feature>>map(other -> EnumSet.of(one, other)))
                .toList();
    }

    private static double median(Workload workload, int rounds, long mostNanos) {
        return Sample.of(IntStream.range(0, rounds)
                        .mapToDouble(round -> workload.time(mostNanos).stream()
                                .asDoubleStream()
                                .findFirst()
                                .orElse(Double.POSITIVE_INFINITY)))
                .median();
    }
}
