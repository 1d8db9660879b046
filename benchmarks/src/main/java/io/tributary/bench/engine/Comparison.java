package io.tributary.bench.engine;

import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Some setups on some streams: a table of their speeds, with the ratios that have targets. */
final class Comparison implements Experiment {
    private static final int ROUNDS = 3;

    private final String title;
    private final ToDoubleFunction<Run> rate;
    private final List<Input> inputs;
    private final Map<Setup, Integer> rounds = new LinkedHashMap<>();
    private final List<Goal> goals = new ArrayList<>();

    /** The speed of one setup over that of another. */
    private record Ratio(Setup over, Setup under) {}

    private record Goal(Ratio ratio, ToDoubleFunction<List<Double>> acrossStreams, Target target) {}

    private Comparison(String title, ToDoubleFunction<Run> rate, List<Input> inputs) {
        this.title = title;
        this.rate = rate;
        this.inputs = inputs;
    }

    static Comparison ofUpdates(String title, List<Input> inputs) {
        return new Comparison(title + ", in million edges a second", Run::edgesPerSecond, inputs);
    }

    static Comparison ofQueries(String title, List<Input> inputs) {
        return new Comparison(title + ", in million queries a second", Run::queriesPerSecond, inputs);
    }

    Comparison with(Setup... setups) {
        List.of(setups).forEach(setup -> rounds.putIfAbsent(setup, ROUNDS));
        return this;
    }

    /** Adds setups that are too slow to repeat by default. */
    Comparison once(Setup... setups) {
        List.of(setups).forEach(setup -> rounds.put(setup, 1));
        return this;
    }

    /** Adds both setups, and a target for the geometric mean of their ratio. */
    Comparison inTheMean(Setup over, Setup under, Target target) {
        goals.add(new Goal(new Ratio(over, under), Sample::geometricMean, target));
        return with(over, under);
    }

    /** Adds both setups, and a target for their ratio on the stream where it is worst. */
    Comparison onEach(Setup over, Setup under, Target target) {
        goals.add(new Goal(new Ratio(over, under), target.isFloor() ? Collections::min : Collections::max, target));
        return with(over, under);
    }

    @Override
    public Map<Trial, Integer> trials() {
        Map<Trial, Integer> trials = new LinkedHashMap<>();
        inputs.forEach(input -> rounds.forEach((setup, count) -> trials.put(new Trial(input, setup), count)));
        return trials;
    }

    @Override
    public void conclude(Results results, Report report) {
        Table table = new Table(
                title + ", on " + inputs.stream().map(Input::toString).collect(Collectors.joining(", ")),
                "Contender",
                inputs.stream().map(input -> input.dataset().toString()));
        for (Setup setup : rounds.keySet()) {
            table.add(
                    setup.toString(),
                    inputs.stream().map(input -> speed(results, input, setup).format(1e6)));
        }
        goals.stream()
                .map(Goal::ratio)
                .distinct()
                .forEach(ratio -> table.add(
                        ratio.over() + " / " + ratio.under(),
                        values(results, ratio).stream().map(value -> Report.format("%.2fx", value))));
        report.summary(table);
        for (Goal goal : goals) {
            report.summary(goal.target().judge(goal.acrossStreams().applyAsDouble(values(results, goal.ratio()))));
        }
    }

    private Sample speed(Results results, Input input, Setup setup) {
        return results.sample(new Trial(input, setup), rate);
    }

    private List<Double> values(Results results, Ratio ratio) {
        return inputs.stream()
                .map(input -> speed(results, input, ratio.over()).median()
                        / speed(results, input, ratio.under()).median())
                .toList();
    }
}
