package io.tributary.job.direct;

import io.tributary.flink.Answer;
import io.tributary.flink.internal.replica.Results;
import io.tributary.formats.output.Line;
import io.tributary.job.plan.Output;
import io.tributary.kafka.internal.source.Parsed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Takes the graph's results to the thread that encodes and writes them, in batches and in their order. */
final class Outbox implements Results {
    /** Few enough that what is under way dies young. An answer counts once more for each id that it lists. */
    private static final int BATCH = 512;

    private static final int BATCHES = 32;

    private final Writers<?> writers;
    private final BoundedQueue<Runnable> queue = new BoundedQueue<>(BATCHES);

    /** The stream of the batch that has not left yet. */
    private @Nullable OutputTag<Object> open;

    private List<Object> batch = new ArrayList<>();
    private int weight;

    Outbox(Writers<?> writers) {
        this.writers = writers;
    }

    @Override
    @SuppressWarnings("unchecked") // a batch holds values of one stream only
    public <T> Consumer<T> to(OutputTag<T> stream) {
        return result -> {
            if (weight >= BATCH || !stream.equals(open)) {
                flush();
                open = (OutputTag<Object>) stream;
            }
            batch.add(result);
            weight += 1 + listedIds(result);
        };
    }

    private static int listedIds(Object result) {
        if (result instanceof Answer.Members<?> members) {
            return members.vertices().size();
        }
        if (result instanceof Answer.CutPath<?> path) {
            return path.vertices().size();
        }
        return result instanceof Answer.Path<?> path ? path.vertices().size() : 0;
    }

    /** On the writing thread: writes all that comes, up to the {@link #end}. */
    void deliver() throws IOException {
        writers.open();
        queue.forEach(Runnable::run);
        writers.finish();
    }

    /** Sends the lines that a source has made itself. */
    void setAside(Parsed<?, Line> parsed) {
        List<Line> rejected = parsed.rejects();
        List<Line> errors = parsed.errors();
        if (!rejected.isEmpty() || !errors.isEmpty()) {
            flush();
            queue.put(() -> {
                writers.write(Output.REJECTS, rejected);
                writers.write(Output.ANSWERS, errors);
            });
        }
    }

    void end() {
        flush();
        queue.end();
    }

    private void flush() {
        OutputTag<Object> stream = open;
        List<Object> full = batch;
        if (stream != null) {
            queue.put(() -> full.forEach(writers.to(stream)), Math.max(1, weight / BATCH));
            open = null;
            batch = new ArrayList<>(full.size());
            weight = 0;
        }
    }
}
