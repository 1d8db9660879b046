package io.tributary.bench.engine;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.tributary.bench.Interleaving;
import io.tributary.bench.Report;
import io.tributary.bench.engine.Run.Outcome;
import io.tributary.bench.engine.contender.Contender;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs experiments together, a stream at a time, so that each stream is generated once and each trial is shared. */
final class Runner {
    private static final int WARM_UP_VERTICES = 1 << 19;
    private static final Setup REFERENCE = new Setup(Contender.SEQUENTIAL, 1);

    private final List<Experiment> experiments;
    private final Report report;
    private final Map<Trial, Integer> rounds = new LinkedHashMap<>();
    private final Results results = new Results();

    Runner(List<Experiment> experiments, Settings settings, Report report) {
        this.experiments = experiments;
        this.report = report;
        for (Experiment experiment : experiments) {
            experiment.trials().forEach((trial, count) -> rounds.merge(trial, settings.rounds(count), Math::max));
        }
    }

    /**
     * Measures and reports.
     *
     * @throws IllegalStateException if a contender's result is wrong
     */
    void run() {
        warmUp();
        rounds.keySet().stream()
                .collect(groupingBy(Trial::input, LinkedHashMap::new, toList()))
                .forEach(this::measure);
        experiments.forEach(experiment -> experiment.conclude(results, report));
    }

    private void warmUp() {
        report.progress("Warming up");
        Map<Setup, Integer> sizes = new LinkedHashMap<>();
        rounds.keySet()
                .forEach(trial -> sizes.merge(trial.setup(), trial.input().vertices(), Math::max));
        sizes.forEach((setup, vertices) ->
                Run.of(setup, generate(Input.upTo(Dataset.RMAT5, Math.min(WARM_UP_VERTICES, vertices / 8)))));
    }

    private void measure(Input input, List<Trial> trials) {
        report.progress("Generating " + input);
        EdgeStream stream = generate(input);
        Map<Outcome, Setup> outcomes = new LinkedHashMap<>();
        Outcome expected = null;
        for (Trial trial : Interleaving.of(trials, each -> rounds.getOrDefault(each, 0))) {
            Run run = Run.of(trial.setup(), stream);
            report.progress(Report.format("  %s: %.2f M edges/s", trial.setup(), run.edgesPerSecond() / 1e6));
            results.add(trial, run);
            outcomes.putIfAbsent(run.outcome(), trial.setup());
            if (trial.setup().contender() == REFERENCE.contender()) {
                expected = run.outcome();
            }
        }
        check(input, expected != null ? expected : Run.of(REFERENCE, stream).outcome(), outcomes);
        trials.forEach(trial -> report.measurement(results.toJson(trial)));
        experiments.forEach(experiment -> experiment.inspect(stream));
    }

    static void check(Input input, Outcome expected, Map<Outcome, Setup> outcomes) {
        outcomes.forEach((outcome, setup) -> {
            if (!outcome.equals(expected)) {
                throw new IllegalStateException(
                        setup + " is wrong on " + input + ": it found " + outcome + ", not " + expected);
            }
        });
    }

    /** Leaves half of the heap to the contenders. */
    private static EdgeStream generate(Input input) {
        return new EdgeStream(input, Runtime.getRuntime().maxMemory() / 2);
    }
}
