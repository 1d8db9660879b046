package io.tributary.job.plan;

import io.tributary.formats.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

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
        if (live && (has(Output.COMPONENTS) || has(Output.REPORT))) {
            throw new BadInputException(
                    "--components and --report are written at the end, and a topic has none; add --bounded");
        }
        Place report = targets.get(Output.REPORT);
        if (report != null && (report.isTopic() || report.isStandard())) {
            throw new BadInputException("--report must name a file");
        }
        List<Place> earlier = new ArrayList<>();
        for (Place target : targets.values()) {
            for (Place source : inputs) {
                if (target.touches(source)) {
                    throw new BadInputException(target.name() + " is an output and also "
                            + (target.equals(source) ? "an input" : "is, or lies in, the input " + source.name())
                            + "; write somewhere else");
                }
            }
            boolean keyedByVertex = target.equals(targets.get(Output.ASSIGNMENTS)); // other records would pass for rows
            if ((!target.isTopic() || keyedByVertex) && earlier.stream().anyMatch(target::touches)) {
                throw new BadInputException(target.name() + " is named for two outputs; give each its own");
            }
            earlier.add(target);
        }
    }
}
