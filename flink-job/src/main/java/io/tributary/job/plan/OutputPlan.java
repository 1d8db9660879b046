package io.tributary.job.plan;

import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.formats.BadInputException;
import io.tributary.formats.queries.forms.QueryForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is written, and where.
 *
 * @param targets the place of each output that the user asked for
 * @param transactional the outputs that are written in transactions, if they go to a topic
 */
public record OutputPlan(Map<Output, Place> targets, Set<Output> transactional) {
    /** Copies the targets, in the order of the outputs. */
    public OutputPlan {
        targets = Collections.unmodifiableMap(new TreeMap<>(targets));
        transactional = Set.copyOf(transactional);
    }

    /**
     * The plan for some targets. A changing graph's tables always go to topics in transactions: after a crash an insert and its
     * delete may cancel, and nothing would correct what the insert had sent.
     */
    public static OutputPlan of(Map<Output, Place> targets, boolean exactlyOnce, boolean changing) {
        Predicate<Output> fragile = output -> changing
                && output.kind() == Output.Kind.TABLE
                && targets.getOrDefault(output, Place.STANDARD).isTopic();
        return new OutputPlan(
                targets,
                Stream.of(Output.values())
                        .filter(output -> exactlyOnce || fragile.test(output))
                        .collect(Collectors.toSet()));
    }

    /** A spec under which the graph gives these outputs. It throws {@link IllegalStateException} if it cannot. */
    public <V> GraphSpec<V> fit(GraphSpec<V> given) {
        GraphSpec<V> graph = given.with(OperatorOptions.ANSWER_CHARS, (long) QueryForm.LIST_BYTES);
        for (Map.Entry<Output, Place> target : targets.entrySet()) {
            graph = target.getKey()
                    .streams(given, target.getValue())
                    .reduce(graph, Outputs::turnOn, (first, last) -> last);
        }
        SpecValidator.check(graph, Face.COMMAND_LINE);
        return graph;
    }

    /** Whether the user asked for an output. */
    public boolean has(Output output) {
        return targets.containsKey(output);
    }

    /** Whether the counts are wanted of a run that is asked nothing: they are, unless it has some other result. */
    boolean wantsStats() {
        return has(Output.ANSWERS)
                || targets.entrySet().stream()
                        .allMatch(target -> target.getKey() == Output.REJECTS
                                && !target.getValue().isStandard());
    }

    /**
     * Checks the targets against each other and the inputs.
     *
     * @throws BadInputException if one cannot be written, or would harm another
     */
    public void check(List<Place> inputs, boolean live) {
        if (live
                && targets.keySet().stream()
                        .anyMatch(
                                output -> output.kind() == Output.Kind.LISTING || output.kind() == Output.Kind.PAGE)) {
            throw new BadInputException(
                    "--components and --report are written at the end, and a topic has none; add --bounded");
        }
        Place report = targets.get(Output.REPORT);
        if (report != null && (report.isTopic() || report.isStandard())) {
            throw new BadInputException("--report must name a file");
        }
        List<Place> earlier = new ArrayList<>();
        for (Place target : targets.values()) {
            boolean ofATable = targets.entrySet().stream()
                    .anyMatch(other -> other.getKey().kind() == Output.Kind.TABLE
                            && other.getValue().equals(target));
            for (Place source : inputs) {
                if (target.touches(source)) {
                    throw new BadInputException(target.name() + " is an output and also "
                            + (target.equals(source) ? "an input" : "is, or lies in, the input " + source.name())
                            + "; write somewhere else");
                }
            }

            if ((!target.isTopic() || ofATable) && earlier.stream().anyMatch(target::touches)) {
                throw new BadInputException(target.name() + " is named for two outputs; give each its own");
            }
            earlier.add(target);
        }
    }
}
