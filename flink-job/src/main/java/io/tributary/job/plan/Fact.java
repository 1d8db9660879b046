package io.tributary.job.plan;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Something about a run that is saved with its state, and that a run which resumes is compared with.
 *
 * @param description the fact in words
 * @param fixed whether a run that resumes must have the same words
 * @param consequence what to warn of if it has others
 */
public record Fact(
        String description, boolean fixed, @Nullable String consequence) implements Serializable {
    private static final Logger LOG = LoggerFactory.getLogger(Fact.class);

    /** A fact that must not change. */
    static Fact binding(String description) {
        return new Fact(description, true, null);
    }

    /** A fact that must be there, under any description. */
    static Fact present(String description) {
        return new Fact(description, false, null);
    }

    /** A fact that may change, with a warning of what follows from that. */
    static Fact noted(String description, String consequence) {
        return new Fact(description, false, consequence);
    }

    /** Returns the difference from the saved description, if it forbids resuming. */
    Optional<String> compareWith(String saved, boolean warn) {
        if (saved.equals(description)) {
            return Optional.empty();
        }
        String difference = "it was made with " + saved + ", and this run has " + description;
        if (warn && consequence != null) {
            LOG.warn("The saved state differs: {}. Mind that {}.", difference, consequence);
        }
        return fixed ? Optional.of(difference) : Optional.empty();
    }
}
