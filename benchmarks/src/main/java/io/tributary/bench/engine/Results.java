package io.tributary.bench.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The runs so far, by trial. */
final class Results {
    private final Map<Trial, List<Run>> runs = new HashMap<>();

    void add(Trial trial, Run run) {
        runs.computeIfAbsent(trial, first -> new ArrayList<>()).add(run);
    }

    Sample sample(Trial trial, ToDoubleFunction<Run> rate) {
        return Sample.of(runs.getOrDefault(trial, List.of()), rate);
    }

    /** The median of edges a second. */
    double throughput(Input input, Setup setup) {
        return sample(new Trial(input, setup), Run::edgesPerSecond).median();
    }

    ObjectNode toJson(Trial trial) {
        Sample updates = sample(trial, Run::edgesPerSecond);
        Sample queries = sample(trial, Run::queriesPerSecond);
        return Report.fields()
                .put("stream", trial.input().dataset().toString())
                .put("contender", trial.setup().contender().toString())
                .put("threads", trial.setup().threads())
                .put("batch", trial.setup().batch())
                .put("edgesPerSecond", Math.rint(updates.median()))
                .put("spread", Math.rint(1000 * updates.spread()) / 1000)
                .put("queriesPerSecond", Math.rint(queries.median()))
                .put("querySpread", Math.rint(1000 * queries.spread()) / 1000)
                .put("rounds", updates.count())
                .put("vertices", trial.input().vertices())
                .put("edges", trial.input().edges());
    }
}
