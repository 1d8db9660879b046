package io.tributary.job.plan;

import io.tributary.core.identity.IdentityTypes;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.util.TimeUtils;
import org.jspecify.annotations.Nullable;

/** What a run that resumes from a plan's state is compared with. The keys and the words are saved state. */
public final class Facts implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final String KIND = "deletions";
    private static final String GROWING =
            "no --deletions, so it has kept no edges and must be rebuilt from its sources to have them";

    private static final String ASSIGNMENTS = "assignments";
    private static final String TYPES = "types";
    private static final String UNTYPED = "no --link";
    private static final String LIMITS = "limits";
    private static final String UNLIMITED = "no limits";

    private final TreeMap<String, Fact> facts;

    /** These facts, by key. */
    public Facts(Map<String, Fact> facts) {
        this.facts = new TreeMap<>(facts);
    }

    /** Each fact in words, by key. */
    public Map<String, String> descriptions() {
        return facts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, fact -> fact.getValue().description()));
    }

    /** Why a run with these facts cannot resume from state with those descriptions, if it cannot. */
    public Optional<String> misfit(Map<String, String> saved, boolean warn) {
        Map<String, String> all = new TreeMap<>(saved);
        Map.of(KIND, GROWING, TYPES, UNTYPED, LIMITS, UNLIMITED).forEach(all::putIfAbsent); // as in format version 1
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

        Map<String, Fact> facts = new TreeMap<>();
        facts.put("ids", Fact.binding("--ids " + input.type()));
        facts.put(
                "time",
                Fact.binding(
                        plan.graph().timed() ? "--consistency event-time" : "a consistency other than event-time"));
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
        facts.put(KIND, Fact.binding(plan.graph().changing() ? "--deletions" : GROWING));
        addIdentities(facts, plan.graph());
        Place assignments = plan.output().targets().get(Output.ASSIGNMENTS);
        if (assignments != null) {
            facts.put(
                    ASSIGNMENTS,
                    Fact.noted(
                            "--assignments " + assignments.name(),
                            "the new target gets only what changes; for the whole table, resume once without --assignments, and then with an empty target"));
        }
        if (plan.graph().changing()) {
            addChanges(
                    facts, input.fileFormat().changes().edgeKey(), plan.graph().window());
        }
        if (input.hasEdgeTopics()) {
            facts.put("bounded", Fact.binding(input.bounded() ? "--bounded" : "live topics, without --bounded"));
        }
        input.edges().forEach(origin -> facts.put(origin.id(), ofEdges(origin, input.skipLostEdges())));
        return new Facts(facts);
    }

    private static void addIdentities(Map<String, Fact> facts, GraphPlan graph) {
        IdentityTypes types = graph.types();
        String folded = types.names().stream()
                .filter(types::isLowerCase)
                .map(type -> " --lower-case " + type)
                .collect(Collectors.joining());
        facts.put(
                TYPES,
                Fact.binding(
                        types.names().isEmpty()
                                ? UNTYPED
                                : "the --link types " + String.join(",", types.names())
                                        + (folded.isEmpty() ? " and no --lower-case" : " and" + folded)));
        String limits = graph.limits().stream()
                .map(limit -> limit.type() == null ? "--max-size " + limit.most() : "--limit " + limit)
                .collect(Collectors.joining(" "));
        facts.put(
                LIMITS,
                Fact.noted(
                        limits.isEmpty() ? UNLIMITED : limits,
                        "limits apply from now on: no component is split, and no refused edge is tried again"));
    }

    private static void addChanges(Map<String, Fact> facts, @Nullable String key, @Nullable Duration window) {
        facts.put("keyed", Fact.binding(key == null ? "no --edge-key" : "--edge-key"));
        facts.put("windowed", Fact.binding(window == null ? "no --window" : "--window"));
        if (key != null) {
            facts.put("row-key", Fact.noted("--edge-key " + key, "the rows that were read keep their keys"));
        }
        if (window != null) {
            facts.put(
                    "windowed-for",
                    Fact.noted(
                            "--window " + TimeUtils.formatWithHighestUnit(window),
                            "edges that have expired do not come back"));
        }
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
