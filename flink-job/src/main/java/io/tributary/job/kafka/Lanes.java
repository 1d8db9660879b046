package io.tributary.job.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.TaskInfo;

/**
 * The lanes of one subtask, which are its state. No two subtasks may use one id, or one would abort what the other is
 * about to commit, and after rescaling Flink hands old state to any subtask. So a lane belongs to whoever is handed it.
 * A subtask writes in one of its lanes and keeps the others for a later rescaling. One that has none starts a lane named
 * after the job, the checkpoint that was restored and itself, which no state can name yet.
 */
final class Lanes {
    private final TopicSink sink;
    private final TaskInfo task;
    private final long restored;
    private final List<Lane> handed;
    private final List<Lane> kept = new ArrayList<>();
    private final Pattern started;

    /** Takes the lanes that Flink has handed to a subtask from the checkpoint {@code restored}, which is 0 for none. */
    Lanes(TopicSink sink, TaskInfo task, long restored, List<Lane> handed) {
        this.sink = sink;
        this.task = task;
        this.restored = restored;
        this.handed = handed;
        this.started = Pattern.compile(Pattern.quote(sink.prefix() + sink.jobToken()) + "-(\\d{1,18})-(\\d{1,9})-\\d+");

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

    /** The state for a checkpoint at which these transactions wait for their commit. */
    List<Lane> snapshot(List<Sealed> sealed) {
        return kept.stream()
                .map(lane -> new Lane(lane.name(), lane.equals(own()) ? sealed : List.of()))
                .toList();
    }
}
