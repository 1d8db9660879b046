package io.tributary.job.plan;

import io.tributary.core.IdType;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.OperatorOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a run that resumes from a plan's state is compared with. The keys and the words are saved state. */
public record Facts(Map<String, Fact> facts) implements Serializable {

    private static final String ASSIGNMENTS = "assignments";

    /** Each fact in words, by key. */
    public Map<String, String> descriptions() {
        return facts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, fact -> fact.getValue().description()));
    }

    /** Why a run with these facts cannot resume from state with those descriptions, if it cannot. */
    public Optional<String> misfit(Map<String, String> saved, boolean warn) {
        Map<String, String> all = new TreeMap<>(saved);
        // State from before an option existed was made with its default.
        ofGraph(GraphSpec.of(IdType.TEXT)).forEach((key, fact) -> all.putIfAbsent(key, fact.description()));
        if (!facts.containsKey(ASSIGNMENTS)) {
            all.remove(ASSIGNMENTS);
        }
        return all.entrySet().stream()
                .map(then -> {
                    Fact now = facts.get(then.getKey());
                    return now == null
                            ? Optional.of("it was made with " + then.getValue() + ", which this run lacks")
                            : now.compareWith(then.getValue(), warn);
                })
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The facts of a plan. */
    public static Facts of(Plan<?> plan) {
        InputPlan<?> input = plan.input();
        Place merges = plan.output().targets().get(Output.MERGES);
        List<String> queries = input.queries().stream()
                .map(origin -> origin.place().name())
                .sorted()
                .toList();

        Map<String, Fact> facts = ofGraph(plan.graph());
        facts.put("ids", Fact.binding("--ids " + input.type()));

        facts.put("format", Fact.noted(input.formatInWords(), "edges that were read stay as they were read"));
        facts.put("blocked", Fact.noted(input.blockedInWords(), "blocking an id undoes none of its joins"));
        facts.put(
                "queries",
                Fact.noted(
                        "the queries of " + queries,
                        "a source that was left out of a run is read from its start again"));
        facts.put(
                "merges",
                Fact.noted(
                        merges == null ? "no merge feed" : "--merges " + merges.name(),
                        "the feed lacks the merges made so far"));

        Place assignments = plan.output().targets().get(Output.ASSIGNMENTS);
        if (assignments != null) {
            facts.put(
                    ASSIGNMENTS,
                    Fact.noted(
                            "--assignments " + assignments.name(),
                            "the new target gets only what changes; for the whole table, resume once without --assignments, and then with an empty target"));
        }

        if (input.hasEdgeTopics()) {
            facts.put("bounded", Fact.binding(input.bounded() ? "--bounded" : "live topics, without --bounded"));
        }
        input.edges().forEach(origin -> facts.put(origin.id(), ofEdges(origin, input.skipLostEdges())));
        return new Facts(facts);
    }

    /** What the graph's options say of themselves. */
    private static Map<String, Fact> ofGraph(GraphSpec<?> graph) {
        Map<String, Fact> facts = new TreeMap<>();
        OperatorOptions.ALL.stream()
                .flatMap(option -> option.resumeRules().stream())
                .forEach(rule -> {
                    String words = rule.words().apply(graph);
                    if (words != null) {
                        facts.put(rule.key(), new Fact(words, rule.consequence() == null, rule.consequence()));
                    }
                });
        return facts;
    }

    private static Fact ofEdges(Origin origin, boolean skipLostEdges) {
        String option = "--edges " + origin.place().name();
        if (origin instanceof Origin.Topic topic) {
            String description = option + " (topic id " + topic.topicId() + ")";
            return skipLostEdges
                    ? Fact.noted(description, "it is read from the saved offsets")
                    : Fact.binding(description);
        }
        return Fact.present(option + " (with the content that it had then)");
    }
}
