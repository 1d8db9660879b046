package io.tributary.job.state;

import io.tributary.job.plan.Facts;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.operators.coordination.OperatorCoordinator;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.CoordinatedOperatorFactory;
import org.apache.flink.streaming.api.operators.OneInputStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.SimpleOperatorFactory;
import org.apache.flink.streaming.api.operators.StreamFlatMap;
import org.apache.flink.streaming.api.operators.StreamOperator;
import org.apache.flink.streaming.api.operators.StreamOperatorParameters;
import org.jspecify.annotations.Nullable;

/** Makes an operator that does nothing. Flink gives a job a {@link RestoreCheckCoordinator} only together with an operator. */
public final class RestoreCheck extends SimpleOperatorFactory<Void>
        implements OneInputStreamOperatorFactory<Object, Void>, CoordinatedOperatorFactory<Void> {
    static final String UID = "tributary/guard";

    private static final long serialVersionUID = 1L;

    private final Settings settings;

    /**
     * What the coordinator is to do.
     *
     * @param facts the job's facts
     * @param warns whether to warn of each harmless difference from the saved facts, which the client has not compared
     * @param run the run that it is to begin and hold the lock for, if the job's host does not
     */
    public record Settings(
            Facts facts, boolean warns, @Nullable Run run) implements Serializable {}

    private RestoreCheck(Settings settings) {
        super(new StreamFlatMap<Object, Void>((element, out) -> {}));
        this.settings = settings;
    }

    /** Adds it behind a stream that lasts as long as the graph, and should have few records. */
    @SuppressWarnings("unchecked") // it takes any object
    public static void addBehind(DataStream<?> stream, Settings settings) {
        ((DataStream<Object>) stream)
                .transform("guard", Types.VOID, new RestoreCheck(settings))
                .uid(UID)
                .setParallelism(1)
                .disableChaining(); // Flink restores no new operator into a chain that had finished
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // the signature is Flink's
    public <T extends StreamOperator<Void>> T createStreamOperator(StreamOperatorParameters<Void> parameters) {
        // Flink tells a coordinator that a subtask has passed a checkpoint only if the operator takes events.
        OperatorID id = parameters.getStreamConfig().getOperatorID();
        parameters.getOperatorEventDispatcher().registerEventHandler(id, event -> {});
        return super.createStreamOperator(parameters);
    }

    @Override
    public OperatorCoordinator.Provider getCoordinatorProvider(String name, OperatorID id) {
        return new CoordinatorProvider(id, settings);
    }

    private record CoordinatorProvider(OperatorID id, Settings settings) implements OperatorCoordinator.Provider {
        @Override
        public OperatorID getOperatorId() {
            return id;
        }

        @Override
        public OperatorCoordinator create(OperatorCoordinator.Context context) {
            return new RestoreCheckCoordinator(settings, context);
        }
    }
}
