package io.tributary.job.plan;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of checkpoints.
 *
 * @param stateDir where they go, if the user said
 * @param interval how often, if the user said
 * @param defaultInterval how often, if neither the user nor Flink's configuration says
 */
public record Checkpoints(
        @Nullable String stateDir, @Nullable Duration interval, Duration defaultInterval) {}
