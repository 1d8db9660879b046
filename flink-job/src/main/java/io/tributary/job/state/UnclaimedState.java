package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Plan;
import io.tributary.kafka.internal.wiring.ReadOptions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Decides about saved state that no operator of a job takes. Flink can only drop all of it or none, so it is told to drop it
 * only after each part has been found to be ours and unneeded.
 */
public final class UnclaimedState {
    private static final String IGNORE = StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE.key();

    /** What may come and go between runs: outputs, sources of queries, and the clock of event time. */
    private static final Pattern OPTIONAL = Pattern.compile("(Sink Committer: )?tributary/("
            + Stream.of(Output.values()).map(Output::role).collect(Collectors.joining("|"))
            + "|standard-output|queries|stats-query|clock)(/.*)?"
            // A cluster's standard output has no uid of ours: it has Flink's if the client is attached, else a name.
            + "|dataStreamCollect_\\d+|standard output");

    private UnclaimedState() {}

    /**
     * Lets the job in an environment drop the state that it does not need, unless the user has decided otherwise.
     *
     * @param order the job's ordered source, which may take the place of others
     * @param found whether the state was found in {@code --state-dir}, and not named by the user
     * @throws BadInputException if other state would be left over
     */
    public static void settle(
            StreamExecutionEnvironment env, Plan<?> plan, ReadOptions.@Nullable Order order, boolean found) {
        Savepoint savepoint = Savepoint.in(env.getConfiguration()).orElse(null);
        if (savepoint == null || env.getConfiguration().get(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE)) {
            return;
        }
        List<String> replaced = SourceMigration.replaced(plan.input().edges(), order);
        // Flink's client always sets the option, so only a false among this program's own settings is the user's.
        boolean forbidden = Configuration.fromMap(plan.flinkSettings())
                .contains(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE);
        boolean mayDrop = !forbidden && (found || !replaced.isEmpty());
        List<String> unclaimed = savepoint.unclaimedBy(env.getStreamGraph(false));
        for (String operator : unclaimed) {
            if (!mayDrop
                    || !(replaced.contains(operator)
                            || OPTIONAL.matcher(operator).matches())) {
                throw new BadInputException("the state in " + savepoint.location() + " has a part for the operator '"
                        + operator
                        + "', which this run lacks; run it as the job that saved it, or drop that part with -D"
                        + IGNORE + "=true");
            }
        }
        if (!unclaimed.isEmpty()) {
            env.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true));
        }
    }
}
