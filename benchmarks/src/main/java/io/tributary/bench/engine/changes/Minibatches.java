package io.tributary.bench.engine.changes;

import static io.tributary.bench.engine.changes.Kind.CHANGING;
import static io.tributary.bench.engine.changes.Kind.JGRAPHT;
import static io.tributary.bench.engine.changes.Kind.RECOMPUTING;

import io.tributary.bench.Interleaving;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import io.tributary.bench.engine.changes.Churn.Round;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The time for a minibatch, by stream, size and contender. A contender keeps one graph for a stream. At each size it has
 * a round that is not counted, so that it has settled after the size before.
 */
final class Minibatches {
    private final String part;
    private final Plan plan;
    private final List<Integer> batches;
    private final List<Kind> kinds;
    private final Map<Cell, List<Round>> rounds = new HashMap<>();

    private record Cell(Family family, int batch, Kind kind) {}

    private Minibatches(String part, Plan plan, List<Integer> batches, Kind... kinds) {
        this.part = part;
        this.plan = plan;
        this.batches = batches;
        this.kinds = List.of(kinds);
    }

    /** Lets the compiler see every stream and size before any is timed. */
    static void warmUp(Plan plan) {
        for (Family family : plan.families()) {
            ChangeStream stream = new ChangeStream(family, plan.vertices());
            for (Kind kind : List.of(CHANGING, RECOMPUTING)) {
                try (Churn churn = new Churn(kind, stream, plan.threads())) {
                    plan.batches().forEach(batch -> churn.runFor(4 * plan.roundNanos(), batch));
                }
            }
        }
    }

    static void besideRecomputing(Plan plan, Report report) {
        Minibatches times = new Minibatches("minibatches", plan, plan.batches(), CHANGING, RECOMPUTING);
        times.measure("Beside recomputing", report);
        report.summary(times.recomputations());
        plan.families().stream()
                .filter(family -> !family.isAdverse())
                .mapToDouble(family -> times.speedUp(family, Plan.SMALL_BATCH, RECOMPUTING))
                .min()
                .ifPresent(worst -> report.summary(Target.atLeast(
                                "changing over recomputing at 1,000 changes, on the worst of groups, random and rMat",
                                10)
                        .judge(worst)));
        double worst = plan.families().stream()
                .flatMapToDouble(family ->
                        plan.batches().stream().mapToDouble(batch -> times.speedUp(family, batch, RECOMPUTING)))
                .min()
                .orElseThrow();
        report.summary(Target.atMost("the time of changing over recomputing on its worst stream and size", 3)
                .judge(1 / worst));
    }

    static void besideJGraphT(Plan plan, Report report) {
        new Minibatches("jgrapht", plan, List.of(Plan.SMALL_BATCH), CHANGING, RECOMPUTING, JGRAPHT)
                .measure("Beside JGraphT's ConnectivityInspector", report);
    }

    private void measure(String title, Report report) {
        plan.families().forEach(family -> measure(new ChangeStream(family, plan.vertices()), report));
        Table table = new Table(
                title + ", in microseconds for a minibatch, with " + plan, "Changes, contender", plan.headings());
        for (int batch : batches) {
            for (Kind kind : kinds) {
                addRow(
                        table,
                        batch,
                        kind,
                        family -> time(new Cell(family, batch, kind)).format(1e3));
            }
            for (Kind rival : kinds.subList(1, kinds.size())) {
                addRow(
                        table,
                        batch,
                        rival + " / " + CHANGING,
                        family -> Report.format("%.2fx", speedUp(family, batch, rival)));
            }
        }
        report.summary(table);
    }

    private void measure(ChangeStream stream, Report report) {
        report.progress("Churning " + stream);
        List<Churn> churns = new ArrayList<>();
        try {
            kinds.forEach(kind -> churns.add(new Churn(kind, stream, plan.threads())));
            for (int batch : batches) {
                System.gc(); // so that nobody pays for the garbage of the size before
                churns.forEach(churn -> run(churn, batch));
                for (Churn churn : Interleaving.of(churns, each -> plan.rounds())) {
                    rounds.computeIfAbsent(new Cell(stream.family, batch, churn.kind), first -> new ArrayList<>())
                            .add(run(churn, batch));
                    churn.check();
                }
                kinds.forEach(kind -> report(stream, new Cell(stream.family, batch, kind), report));
            }
        } finally {
            churns.forEach(Churn::close);
        }
    }

    /** A baseline does the same work for every minibatch, so a few are enough. */
    private Round run(Churn churn, int batch) {
        return churn.runFor(churn.kind == CHANGING ? plan.roundNanos() : plan.roundNanos() / 3, batch);
    }

    private void report(ChangeStream stream, Cell cell, Report report) {
        Sample time = time(cell);
        report.progress(Report.format("  %s, minibatches of %,d: %s us", cell.kind(), cell.batch(), time.format(1e3)));
        report.measurement(plan.fields(part, cell.family(), cell.kind())
                .put("batch", cell.batch())
                .put("nanosPerBatch", Math.rint(time.median()))
                .put("spread", Math.rint(1000 * time.spread()) / 1000)
                .put("rounds", time.count())
                .put("batches", total(cell, Round::batches))
                .put("recomputations", total(cell, Round::recomputations))
                .put("vertices", stream.vertices)
                .put("liveEdges", stream.live()));
    }

    private Table recomputations() {
        Table table = new Table(
                "Timed minibatches after which all components were found anew", "Changes, contender", plan.headings());
        for (int batch : batches) {
            addRow(table, batch, CHANGING, family -> {
                Cell cell = new Cell(family, batch, CHANGING);
                return Report.format("%,d of %,d", total(cell, Round::recomputations), total(cell, Round::batches));
            });
        }
        return table;
    }

    private void addRow(Table table, int batch, Object name, Function<Family, String> cells) {
        table.add(
                Report.format("%,d, %s", batch, name), plan.families().stream().map(cells));
    }

    private double speedUp(Family family, int batch, Kind rival) {
        return time(new Cell(family, batch, rival)).median()
                / time(new Cell(family, batch, CHANGING)).median();
    }

    private Sample time(Cell cell) {
        return Sample.of(rounds.getOrDefault(cell, List.of()), Round::nanosPerBatch);
    }

    private long total(Cell cell, ToLongFunction<Round> count) {
        return rounds.getOrDefault(cell, List.of()).stream().mapToLong(count).sum();
    }
}
