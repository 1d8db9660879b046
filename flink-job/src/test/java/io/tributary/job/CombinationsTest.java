package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.job.plan.Output;
import io.tributary.testing.OneAtATime;
import io.tributary.testing.Oracle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Generates combinations from the declared options and outputs, such that any two which go together meet in some run. Each run
 * must give what its records give one at a time, on Flink and, if it needs none, without.
 */
class CombinationsTest {
    private static final int WINDOW = 150;

    /** A value for each option that is neither a flag nor a choice. A new one fails here until it has one. */
    private static final Map<String, String> VALUES = Map.ofEntries(
            Map.entry("window", WINDOW + "ms"),
            Map.entry("types", "a=src,b=dst"),
            Map.entry("limit", "a=2"),
            Map.entry("max-size", "6"),
            Map.entry("shards", "3"),
            Map.entry("shard-size", "300"),
            Map.entry("threads", "3"),
            Map.entry("edge-key", "row"),
            Map.entry("max-future", "1h"),
            Map.entry("lateness", "1s"),
            Map.entry("quiet-timeout", "1s"),
            Map.entry("max-waiting", "5"),
            Map.entry("batch-size", "37"),
            Map.entry("batch-time", "1ms"),
            Map.entry("parallelism", "2"));

    /** What two options may need beside them. */
    private static final List<List<String>> PREREQUISITES = List.of(
            List.of(),
            List.of("--link a=src,b=dst"),
            List.of("--shards 3"),
            List.of("--window 150ms"),
            List.of("--consistency event-time"),
            List.of("--link a=src,b=dst", "--window 150ms"));

    @TempDir
    Path folder;

    /** Each way to give one option, but for the defaults of choices. */
    private static Stream<String> spellings(GraphOption<?> option) {
        String name = option.nameOn(Face.COMMAND_LINE);
        if (option.type().isEnum()) {
            return Stream.of(option.type().getEnumConstants()).skip(1).map(choice -> name + " " + choice);
        }
        return Stream.of(
                option.type() == Boolean.class
                        ? name
                        : name + " " + Objects.requireNonNull(VALUES.get(option.name()), name));
    }

    static List<String> combinations() {
        List<String> all = Stream.concat(
                        OperatorOptions.ALL.stream().flatMap(CombinationsTest::spellings),
                        Stream.of(Output.values())
                                .filter(output -> output != Output.COMPONENTS)
                                .map(output -> output.option() + " OUT/" + output.role()))
                .toList();
        Random random = new Random(1);
        List<Set<String>> chosen = new ArrayList<>();
        for (String one : all) {
            for (String other : all.subList(0, all.indexOf(one))) {
                if (chosen.stream().noneMatch(options -> options.contains(one) && options.contains(other))) {
                    fill(new TreeSet<>(List.of(one, other)), all, random).ifPresent(chosen::add);
                }
            }
        }
        assertThat(chosen.stream().flatMap(Set::stream).distinct()).containsExactlyInAnyOrderElementsOf(all);
        // The slow tests run them all, and the quick ones a third.
        return chosen.stream()
                .limit(Boolean.getBoolean("tributary.slow") ? chosen.size() : chosen.size() / 3)
                .map(options -> String.join(" ", options))
                .toList();
    }

    /** Two options with about half of those that go with them, or nothing if the two do not go together. */
    private static Optional<Set<String>> fill(Set<String> options, List<String> all, Random random) {
        List<String> others = new ArrayList<>(all);
        Collections.shuffle(others, random);
        Optional<List<String>> needed = PREREQUISITES.stream()
                .filter(more -> refusal(
                                Stream.concat(options.stream(), more.stream()).collect(Collectors.toSet()))
                        .isEmpty())
                .findFirst();
        if (needed.isEmpty()) {
            assertThat(refusal(options))
                    .containsAnyOf("does not go with", "should be specified only once", "without --link", "needs --");
            return Optional.empty();
        }
        options.addAll(needed.get());
        for (String other : others.subList(0, others.size() / 2)) {
            if (options.add(other) && !refusal(options).isEmpty()) {
                options.remove(other);
            }
        }
        return Optional.of(options);
    }

    /** A run looks for its files only once it has accepted its options. */
    private static String refusal(Set<String> options) {
        String message = Outcome.of("run -Dpipeline.name=check --edges absent.csv " + String.join(" ", options))
                .err();
        return message.startsWith("absent.csv: no such file") ? "" : message;
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void eachGivesWhatItsRecordsGiveOneAtATime(String options) throws IOException {
        Oracle<String> expected = writeEdges(options);
        boolean needsFlink = options.matches(".*(--shards|--parallelism|event-time).*");
        for (String host : needsFlink ? List.of("") : List.of(" --parallelism 1", " -Dpipeline.name=test")) {
            Path out = Files.createTempDirectory(folder, "out");
            List<Path> paths = new ArrayList<>(List.of(folder.resolve("edges.jsonl"), out.resolve("components.jsonl")));
            String command = Pattern.compile("OUT/(\\w+)").matcher(options).replaceAll(path -> {
                paths.add(out.resolve(path.group(1)));
                return "?";
            });
            assertThat(Outcome.of("run --edges ? --components ? " + command + host, paths.toArray())
                            .json())
                    .isEmpty();

            assertThat(table(out.resolve("components.jsonl"))).isEqualTo(expected.labels());
            if (options.contains("--assignments")) {
                assertThat(table(out.resolve("assignments"))).isEqualTo(expected.labels());
            }
            if (options.contains("--merges")) {
                expected.assertMerges(lines(out.resolve("merges")).stream()
                        .map(merge -> List.of(
                                merge.get("from").asText(), merge.get("into").asText()))
                        .toList());
            }
            if (options.contains("--answers")) {
                assertThat(lines(out.resolve("answers"))
                                .get(0)
                                .get("components")
                                .asLong())
                        .isEqualTo(expected.counts().get(2));
            }
        }
    }

    private Oracle<String> writeEdges(String options) throws IOException {
        boolean typed = options.contains("--link");
        boolean keyed = options.contains("--edge-key");
        boolean windowed = options.contains("--window");
        Map<String, Integer> limits = new HashMap<>(Map.of("a", 2, "max-size", 6));
        limits.keySet().removeIf(limit -> !options.contains(limit.equals("a") ? "--limit" : "--max-size"));
        OneAtATime oracle = new OneAtATime(typed ? List.of("a", "b") : List.of(), windowed ? WINDOW : 0).limits(limits);
        Random random = new Random(options.hashCode());
        List<String> lines = new ArrayList<>();
        for (int time = 1; time <= 400; time++) {
            boolean deletes = (keyed || windowed || options.contains("--deletions")) && random.nextInt(4) == 0;
            Random ends = new Random(31L * (deletes ? random.nextInt(time) : time) * Integer.MAX_VALUE);
            int src = ends.nextInt(200);
            int dst = 100 + ends.nextInt(250);
            String key = "k" + random.nextInt(300);
            List<String> ids =
                    typed ? List.of("a:" + src, "b:" + dst) : List.of("" + src, "" + (dst == src ? ++dst : dst));
            lines.add("{\"op\":\"%s\",\"src\":%d,\"dst\":%d,\"row\":\"%s\",\"time\":%d}"
                    .formatted(deletes ? "delete" : "insert", src, dst, key, time));
            if (deletes) {
                oracle.delete(ids, keyed ? key : "");
            } else {
                oracle.insert(ids, keyed ? key : "", time);
            }
        }
        Files.write(folder.resolve("edges.jsonl"), lines);
        return oracle.oracle();
    }

    private static Map<String, String> table(Path file) throws IOException {
        Map<String, String> table = new HashMap<>();
        lines(file)
                .forEach(row -> table.compute(
                        row.get("vertex").asText(),
                        (vertex, old) -> row.get("component").textValue()));
        return table;
    }

    private static List<JsonNode> lines(Path file) throws IOException {
        return Outcome.parse(Files.readString(file));
    }
}
