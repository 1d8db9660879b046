package io.tributary.bench.engine.changes;

import static io.tributary.bench.engine.changes.Kind.CHANGING;
import static io.tributary.bench.engine.changes.Kind.GROWING;

import io.tributary.bench.Interleaving;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What it costs to be able to delete: the changing graph's speed over that of the growing one, with the same ids. */
final class BesideGrowing {
    private BesideGrowing() {}

    /** Changes to groups of five, beside the growing graph as it takes all of their edges. */
    static void rate(Plan plan, Report report) {
        ChangeStream stream = new ChangeStream(Family.GROUPS, plan.vertices());
        report.progress("Churning and growing " + stream);
        List<Integer> batches =
                Stream.of(plan.largestBatch(), Plan.SMALL_BATCH).distinct().toList();
        List<Churn> churns = new ArrayList<>();
        List<Sample> speeds;
        try {
            List<DoubleSupplier> runs = new ArrayList<>();
            runs.add(() -> edgesPerSecond(GROWING, stream, plan));
            for (int batch : batches) {
                Churn churn = new Churn(CHANGING, stream, plan.threads());
                churns.add(churn);
                runs.add(() -> changesPerSecond(churn, batch, plan));
            }
            speeds = interleave(runs, plan);
        } finally {
            churns.forEach(Churn::close);
        }

        Table table = new Table(
                "Beside the growing graph, in million edges or changes a second, on " + stream,
                "Contender",
                Stream.of("Speed", "Over growing"));
        Sample growing = speeds.get(0);
        for (int row = 0; row < speeds.size(); row++) {
            Kind kind = row == 0 ? GROWING : CHANGING;
            int batch = row == 0 ? Plan.LARGE_BATCH : batches.get(row - 1);
            Sample speed = speeds.get(row);
            table.add(
                    Report.format("%s, batches of %,d", kind, batch),
                    Stream.of(speed.format(1e6), times(speed.median() / growing.median())));
            record("rate", stream, kind, batch, speed, plan, report);
        }
        report.summary(table);
        report.summary(Target.atLeast("changes to groups of five over the growing graph's edges", 0.15)
                .judge(speeds.get(1).median() / growing.median()));
    }

    /** Both graphs take all of a stream's edges, with no deletion. */
    static void loading(Plan plan, Report report) {
        List<Sample> changing = new ArrayList<>();
        List<Sample> growing = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        for (Family family : plan.families()) {
            ChangeStream stream = new ChangeStream(family, plan.vertices());
            report.progress("Loading " + stream);
            List<Sample> speeds = interleave(
                    List.of(() -> edgesPerSecond(CHANGING, stream, plan), () -> edgesPerSecond(GROWING, stream, plan)),
                    plan);
            changing.add(speeds.get(0));
            growing.add(speeds.get(1));
            ratios.add(speeds.get(0).median() / speeds.get(1).median());
            record("loading", stream, CHANGING, Plan.LARGE_BATCH, speeds.get(0), plan, report);
            record("loading", stream, GROWING, Plan.LARGE_BATCH, speeds.get(1), plan, report);
        }
        Table table =
                new Table("Loading a history, in million edges a second, with " + plan, "Contender", plan.headings());
        table.add(CHANGING.toString(), changing.stream().map(speed -> speed.format(1e6)));
        table.add(GROWING.toString(), growing.stream().map(speed -> speed.format(1e6)));
        table.add(CHANGING + " / " + GROWING, ratios.stream().map(BesideGrowing::times));
        report.summary(table);
        report.summary(Target.atLeast("loading over the growing graph on its worst stream", 0.33)
                .judge(Collections.min(ratios)));
    }

    /** A sample of each run, after a round that is not counted. */
    private static List<Sample> interleave(List<DoubleSupplier> runs, Plan plan) {
        List<List<Double>> values = Interleaving.run(runs, 1 + plan.rounds(), run -> {
            System.gc(); // so that nobody pays for the garbage of the run before
            return run.getAsDouble();
        });
        return values.stream()
                .map(each -> Sample.of(each.subList(1, each.size()), value -> value))
                .toList();
    }

    private static double changesPerSecond(Churn churn, int batch, Plan plan) {
        double nanos = churn.runFor(2 * plan.roundNanos(), batch).nanosPerBatch();
        churn.check();
        return 1e9 * batch / nanos;
    }

    /** Loads new graphs for half a round, since a short stream is a single batch. */
    private static double edgesPerSecond(Kind kind, ChangeStream stream, Plan plan) {
        long edges = 0;
        long nanos = 0;
        while (nanos < plan.roundNanos() / 2) {
            try (Subject subject = kind.open(stream, plan.threads())) {
                nanos += stream.load(subject, stream.edges());
                edges += stream.edges();
                stream.checkLoaded(kind, subject.stats(), stream.edges());
            }
        }
        return 1e9 * (double) edges / (double) nanos;
    }

    private static void record(
            String part, ChangeStream stream, Kind kind, int batch, Sample speed, Plan plan, Report report) {
        report.measurement(plan.fields(part, stream.family, kind)
                .put("batch", batch)
                .put("changesPerSecond", Math.rint(speed.median()))
                .put("spread", Math.rint(1000 * speed.spread()) / 1000)
                .put("rounds", speed.count())
                .put("vertices", stream.vertices)
                .put("edges", stream.edges()));
    }

    private static String times(double ratio) {
        return Report.format("%.2fx", ratio);
    }
}
