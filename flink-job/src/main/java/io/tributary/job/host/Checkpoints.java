package io.tributary.job.host;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of checkpoints.
 *
 * @param stateDir where they go, if the user said
 * @param interval how often, if the user said
 * @param defaultInterval how often, if neither the user nor Flink's configuration says
 * @param facts what a run that resumes from them is compared with
 */
public record Checkpoints(
        @Nullable String stateDir, @Nullable Duration interval, Duration defaultInterval, Map<String, Fact> facts) {}
