package io.tributary.job.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.runtime.state.StateInitializationContext;

/**
 * The lanes of one subtask, which are its state. No two subtasks may use one id, or one would abort what the other is
 * about to commit, and after rescaling Flink hands old state to any subtask. So a lane belongs to whoever is handed it.
 * A subtask writes in one of its lanes and keeps the others for a later rescaling. One that has none starts a lane named
 * after the job, the checkpoint that was restored and itself, which no state can name yet.
 */
final class Lanes {
    private static final Lane.Serializer SERIALIZER = new Lane.Serializer();

    private final ListState<byte[]> state;
    private final TopicSink sink;
    private final TaskInfo task;
    private final long restored;
    private final List<Lane> handed = new ArrayList<>();
    private final List<Lane> kept = new ArrayList<>();
    private final Pattern started;

    Lanes(TopicSink sink, StateInitializationContext context, TaskInfo task) throws Exception {
        this.sink = sink;
        this.task = task;
        this.restored = context.getRestoredCheckpointId().orElse(0);
        this.started = Pattern.compile(Pattern.quote(sink.prefix() + sink.jobToken()) + "-(\\d{1,18})-(\\d{1,9})-\\d+");
        this.state = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>("writer_raw_states", BytePrimitiveArraySerializer.INSTANCE));
        for (byte[] bytes : state.get()) {
            handed.add(SimpleVersionedSerialization.readVersionAndDeSerialize(SERIALIZER, bytes));
        }
        if (sink.exactlyOnce()) {
            // The others are of format version 1, of a prefix that may no longer be allowed, or of another job.
            handed.stream()
                    .filter(lane -> started.matcher(lane.name() + "-0").matches())
                    .forEach(kept::add);
            if (kept.isEmpty()) {
                kept.add(new Lane(
                        sink.prefix() + sink.jobToken() + "-" + restored + "-" + task.getIndexOfThisSubtask(),
                        List.of()));
            }
        }
    }

    /** The lane to write in. */
    Lane own() {
        return kept.get(0);
    }

    /** The transactions of the restored checkpoint. */
    List<Sealed> sealed() {
        return handed.stream().flatMap(lane -> lane.sealed().stream()).toList();
    }

    boolean hasTransactions() {
        return sink.exactlyOnce() || !handed.isEmpty();
    }

    /**
     * Whether this subtask is the one to abort a transaction that is still open. The first also sees to lanes that an
     * attempt started after the restored checkpoint, and that no subtask would start now.
     */
    boolean isToAbort(String id) {
        if (handed.stream().anyMatch(lane -> lane.owns(id))) {
            return true;
        }
        Matcher parts = started.matcher(id);
        if (!parts.matches() || Long.parseLong(parts.group(1)) < restored) {
            return false;
        }
        int subtask = Integer.parseInt(parts.group(2));
        boolean present = Long.parseLong(parts.group(1)) == restored && subtask < task.getNumberOfParallelSubtasks();
        return task.getIndexOfThisSubtask() == (present ? subtask : 0);
    }

    void save(List<Sealed> sealed) throws Exception {
        state.clear();
        for (Lane lane : kept) {
            state.add(SimpleVersionedSerialization.writeVersionAndSerialize(
                    SERIALIZER, new Lane(lane.name(), lane.equals(own()) ? sealed : List.of())));
        }
    }
}
