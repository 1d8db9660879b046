package io.tributary.job.state;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.runtime.checkpoint.CheckpointFailureManager;
import org.apache.flink.runtime.checkpoint.CheckpointFailureReason;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.state.BackendBuildingException;
import org.apache.flink.runtime.state.CompletedCheckpointStorageLocation;
import org.apache.flink.runtime.state.DefaultOperatorStateBackend;
import org.apache.flink.runtime.state.DefaultOperatorStateBackendBuilder;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;
import org.apache.flink.runtime.state.memory.ByteStreamStateHandle;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamGraphHasherV2;
import org.apache.flink.util.CollectionUtil;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.SerializedThrowable;
import org.jspecify.annotations.Nullable;

/** Reads Flink's checkpoints, and tells apart the ways in which they fail. Flink has a public API for neither. */
public final class CheckpointAdapter {
    private static final ClassLoader LOADER = CheckpointAdapter.class.getClassLoader();

    private CheckpointAdapter() {}

    /** The operators in the metadata at a path or a URI. */
    static List<SavedOperator> read(String location) throws IOException {
        CompletedCheckpointStorageLocation found = AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(location);
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(found.getMetadataHandle().openInputStream()))) {
            return Checkpoints.loadCheckpointMetadata(in, LOADER, found.getExternalPointer())
                    .getOperatorStates()
                    .stream()
                    .map(CheckpointAdapter::describe)
                    .toList();
        }
    }

    private static SavedOperator describe(OperatorState state) {
        String id = state.getOperatorID().toString();
        ByteStreamStateHandle coordinator = state.getCoordinatorState();
        return new SavedOperator(
                id,
                state.getOperatorUid().orElse(""),
                state.getOperatorUid().or(state::getOperatorName).orElse(id),
                coordinator != null || state.getStates().stream().anyMatch(OperatorSubtaskState::hasState),
                state.getStateSize(),
                state.isFullyFinished(),
                coordinator == null ? new byte[0] : coordinator.getData(),
                () -> readerState(state));
    }

    /** Flink's {@code SourceOperator} keeps its reader's splits in a list state of this name. */
    private static List<byte[]> readerState(OperatorState source) throws Exception {
        ListStateDescriptor<byte[]> splits =
                new ListStateDescriptor<>("SourceReaderState", BytePrimitiveArraySerializer.INSTANCE);
        List<OperatorStateHandle> handles = source.getStates().stream()
                .flatMap(subtask -> subtask.getManagedOperatorState().stream())
                .toList();
        try (CloseableRegistry streams = new CloseableRegistry();
                DefaultOperatorStateBackend state = new DefaultOperatorStateBackendBuilder(
                                LOADER, new ExecutionConfig(), false, handles, streams)
                        .build()) {
            return CollectionUtil.iterableToList(state.getListState(splits).get());
        }
    }

    /** The ids under which a job's operators look for their state. */
    static List<String> operatorIds(StreamGraph job) {
        return new StreamGraphHasherV2()
                .traverseStreamGraphAndGenerateHashes(job).values().stream()
                        .map(hash -> new OperatorID(hash).toString())
                        .toList();
    }

    /** A failure and its causes, outermost first. Flink hands over a task's failure in serialized form, which this undoes. */
    public static List<Throwable> causes(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = failure; cause != null && !causes.contains(cause); cause = cause.getCause()) {
            cause = SerializedThrowable.get(cause, LOADER);
            causes.add(cause);
        }
        return causes;
    }

    /** Whether it was thrown while saved state was being read. */
    public static boolean isRestoreFailure(Throwable cause) {
        return cause instanceof BackendBuildingException
                || Arrays.stream(cause.getStackTrace())
                        .anyMatch(frame -> frame.getMethodName().equals("restoreSavepoint"));
    }

    /** Whether a restore was refused because an operator that had finished has gained an input. */
    public static boolean isNewInputOfFinishedOperator(Throwable cause) {
        return String.valueOf(cause.getMessage()).startsWith("Illegal JobGraph modification");
    }

    /** Flink's words for the last failure, if it has ended a job because too many checkpoints failed. */
    public static Optional<String> reasonForGivingUp(Throwable end) {
        String exceeded = CheckpointFailureManager.EXCEEDED_CHECKPOINT_TOLERABLE_FAILURE_MESSAGE;
        return ExceptionUtils.findThrowableWithMessage(end, exceeded)
                .map(cause -> String.valueOf(cause.getMessage())
                        .replaceFirst("(?s).* failed due to (.*?)\\.?, view .*", "$1"));
    }

    /** Whether the message of a failed checkpoint says that it has timed out. */
    public static boolean isTimeout(@Nullable String message) {
        return says(message, CheckpointFailureReason.CHECKPOINT_EXPIRED);
    }

    /** Whether it says that the checkpoint has failed by itself, and was not just dropped, as when a task ends. */
    public static boolean isFault(@Nullable String message) {
        return says(message, CheckpointFailureReason.IO_EXCEPTION)
                || says(message, CheckpointFailureReason.CHECKPOINT_ASYNC_EXCEPTION)
                || says(message, CheckpointFailureReason.FINALIZE_CHECKPOINT_FAILURE);
    }

    private static boolean says(@Nullable String message, CheckpointFailureReason reason) {
        return message != null && message.contains(reason.message());
    }
}
