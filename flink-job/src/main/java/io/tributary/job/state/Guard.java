package io.tributary.job.state;

import io.tributary.job.plan.Facts;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.operators.coordination.OperatorCoordinator;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.CoordinatedOperatorFactory;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.StreamOperator;
import org.apache.flink.streaming.api.operators.StreamOperatorParameters;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** An operator that does nothing, so that the job has a {@link GuardCoordinator}. */
public final class Guard extends AbstractStreamOperatorFactory<Void>
        implements OneInputStreamOperatorFactory<Object, Void>, CoordinatedOperatorFactory<Void> {
    static final String UID = "tributary/guard";

    private static final long serialVersionUID = 1L;

    private final Duties duties;

    /**
     * What the coordinator is to do.
     *
     * @param facts the job's facts
     * @param warns whether to warn of facts that may differ and do, since nobody has yet
     * @param run the run that it is to begin and hold the lock for, if the job's host does not
     */
    public record Duties(
            Facts facts, boolean warns, @Nullable Run run) implements Serializable {}

    private Guard(Duties duties) {
        this.duties = duties;
    }

    /** Adds it behind a stream that lasts as long as the graph, and should have few records. */
    @SuppressWarnings("unchecked") // it takes any object
    public static void addBehind(DataStream<?> stream, Duties duties) {
        ((DataStream<Object>) stream)
                .transform("guard", Types.VOID, new Guard(duties))
                .uid(UID)
                .setParallelism(1)
                .disableChaining(); // Flink restores no new operator into a chain that had finished
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // the signature is Flink's
    public <T extends StreamOperator<Void>> T createStreamOperator(StreamOperatorParameters<Void> parameters) {
        // Flink tells a coordinator that a subtask has passed a checkpoint only if the operator takes events.
        OperatorID id = parameters.getStreamConfig().getOperatorID();
        parameters.getOperatorEventDispatcher().registerEventHandler(id, event -> {});
        return (T) new Idle(parameters);
    }

    @Override
    public Class<Idle> getStreamOperatorClass(ClassLoader loader) {
        return Idle.class;
    }

    @Override
    public OperatorCoordinator.Provider getCoordinatorProvider(String name, OperatorID id) {
        return new CoordinatorProvider(id, duties);
    }

    private record CoordinatorProvider(OperatorID id, Duties duties) implements OperatorCoordinator.Provider {
        @Override
        public OperatorID getOperatorId() {
            return id;
        }

        @Override
        public OperatorCoordinator create(OperatorCoordinator.Context context) {
            return new GuardCoordinator(duties, context);
        }
    }

    /** The operator. */
    public static final class Idle extends AbstractStreamOperator<Void>
            implements OneInputStreamOperator<Object, Void> {
        private static final long serialVersionUID = 1L;

        Idle(StreamOperatorParameters<Void> parameters) {
            super(parameters);
        }

        @Override
        public void processElement(StreamRecord<Object> element) {}
    }
}
