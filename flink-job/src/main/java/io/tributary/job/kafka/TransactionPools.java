package io.tributary.job.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.TaskInfo;

/**
 * The pools of transactional ids that one subtask has in its state. No two subtasks may use one id, or one would abort what
 * the other is about to commit, and after rescaling Flink hands old state to any subtask. So a pool belongs to whoever
 * is handed it. A subtask writes with one of its pools and keeps the others for a later rescaling. One that has none starts
 * a pool named after the job, the restored checkpoint and its own index, which no state can name yet.
 */
final class TransactionPools {
    private final TopicSink sink;
    private final TaskInfo task;
    private final long restored;
    private final List<TransactionPool> handed;
    private final List<TransactionPool> kept = new ArrayList<>();
    private final Pattern started;

    /** Takes the pools that Flink has handed to a subtask from the checkpoint {@code restored}, which is 0 for none. */
    TransactionPools(TopicSink sink, TaskInfo task, long restored, List<TransactionPool> handed) {
        this.sink = sink;
        this.task = task;
        this.restored = restored;
        this.handed = handed;
        this.started = Pattern.compile(Pattern.quote(sink.prefix() + sink.jobToken()) + "-(\\d{1,18})-(\\d{1,9})-\\d+");

        if (sink.exactlyOnce()) {
            // The others are of format version 1, of a prefix that may no longer be allowed, or of another job.
            handed.stream()
                    .filter(pool -> started.matcher(pool.name() + "-0").matches())
                    .forEach(kept::add);
            if (kept.isEmpty()) {
                kept.add(new TransactionPool(
                        sink.prefix() + sink.jobToken() + "-" + restored + "-" + task.getIndexOfThisSubtask(),
                        List.of()));
            }
        }
    }

    /** The pool whose ids this subtask writes with. */
    TransactionPool own() {
        return kept.get(0);
    }

    /** The transactions of the restored checkpoint. */
    List<Committable> committables() {
        return handed.stream().flatMap(pool -> pool.committables().stream()).toList();
    }

    boolean hasTransactions() {
        return sink.exactlyOnce() || !handed.isEmpty();
    }

    /**
     * Whether this subtask is the one to abort a transaction that is still open. Subtask 0 also aborts those of pools
     * that a failed attempt started after the restored checkpoint, and that no present subtask would start again.
     */
    boolean isToAbort(String id) {
        if (handed.stream().anyMatch(pool -> pool.owns(id))) {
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
    List<TransactionPool> snapshot(List<Committable> committables) {
        return kept.stream()
                .map(pool -> new TransactionPool(pool.name(), pool.equals(own()) ? committables : List.of()))
                .toList();
    }
}
