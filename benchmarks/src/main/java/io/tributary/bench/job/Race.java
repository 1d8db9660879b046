package io.tributary.bench.job;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.bench.Interleaving;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.core.Stats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times commands as whole processes, in turns, and checks what each gives. */
record Race(Rig rig, int rounds) {
    /** Fails unless a run was right. */
    interface Check {
        void check(String contender, String output) throws IOException;
    }

    /** One way to process one stream, and the command that measures its start-up, if that is left out. */
    record Entrant(String stream, String contender, List<String> command, List<String> idle, Check check) {
        Entrant(String stream, String contender, List<String> command, Check check) {
            this(stream, contender, command, List.of(), check);
        }

        static Entrant onTopic(String topic, String contender, Function<String, List<String>> command, Check check) {
            return new Entrant(topic, contender, command.apply(topic), command.apply("empty"), check);
        }
    }

    /** An entrant's times and peak sizes. */
    record Result(Sample seconds, double startUp, Sample bytes) {
        double netSeconds() {
            return Math.max(0.001, seconds.median() - startUp);
        }

        /** How many times as fast as another it is. */
        double over(Result other) {
            return other.netSeconds() / netSeconds();
        }
    }

    /** Reports the results, with rates for that many edges or other items, and returns them in the entrants' order. */
    List<Result> run(String title, long count, String items, List<Entrant> entrants) throws Exception {
        Map<List<String>, Double> startUps = startUps(entrants);
        List<List<Rig.Outcome>> outcomes = Interleaving.run(entrants, rounds, entrant -> {
            Rig.Outcome outcome = rig.time(entrant.command);
            entrant.check.check(entrant.contender, outcome.output());
            rig.report.progress(
                    Report.format("  %s, %s: %.1f s", entrant.stream, entrant.contender, outcome.seconds()));
            return outcome;
        });
        Table table = new Table(title, "", Stream.of("seconds", "start-up", "M " + items + "/s", "peak MB"));
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < entrants.size(); i++) {
            Entrant entrant = entrants.get(i);
            List<Rig.Outcome> runs = outcomes.get(i);
            Result result = new Result(
                    Sample.of(runs, Rig.Outcome::seconds),
                    startUps.getOrDefault(entrant.idle, 0.0),
                    Sample.of(runs, Rig.Outcome::peakBytes));
            double rate = count / result.netSeconds();
            table.add(
                    entrant.stream + ", " + entrant.contender,
                    Stream.of(
                            result.seconds.format(1),
                            Report.format("%.2f", result.startUp),
                            Report.format("%.2f", rate / 1e6),
                            result.bytes.format(1e6)));
            rig.report.measurement(Report.fields()
                    .put("stream", entrant.stream)
                    .put("contender", entrant.contender)
                    .put(items + "PerSecond", rate)
                    .put("seconds", result.seconds.median())
                    .put("startUpSeconds", result.startUp)
                    .put("peakBytes", (long) result.bytes.median()));
            results.add(result);
        }
        rig.report.summary(table);
        return results;
    }

    private Map<List<String>, Double> startUps(List<Entrant> entrants) throws Exception {
        List<List<String>> idle = entrants.stream()
                .map(Entrant::idle)
                .filter(command -> !command.isEmpty())
                .distinct()
                .toList();
        List<List<Rig.Outcome>> runs = Interleaving.run(idle, rounds, rig::time);
        return idle.stream()
                .collect(Collectors.toMap(
                        command -> command,
                        command -> Sample.of(runs.get(idle.indexOf(command)), Rig.Outcome::seconds)
                                .median()));
    }

    /** The check that the last line of the output has these counts, as far as it gives them. */
    static Check counts(Stats right) {
        return (contender, output) -> {
            JsonNode said =
                    Rig.JSON.readTree(output.strip().substring(output.strip().lastIndexOf('\n') + 1));
            boolean agrees = said.path("edges").asLong() == right.edges()
                    && (!said.has("vertices")
                            || right.equals(new Stats(
                                    said.path("vertices").asLong(),
                                    right.edges(),
                                    said.path("components").asLong(),
                                    said.path("largest").asLong())));
            if (!agrees) {
                throw new IllegalStateException(contender + " said " + said + ", and the graph has " + right);
            }
        };
    }
}
