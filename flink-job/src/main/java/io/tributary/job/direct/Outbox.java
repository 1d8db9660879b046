package io.tributary.job.direct;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.replica.Results;
import io.tributary.formats.output.Line;
import io.tributary.job.plan.Output;
import io.tributary.kafka.internal.source.Parsed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the graph's results to the thread that encodes and writes them, many at a time and in their order. */
final class Outbox<V> implements Results<V> {
    /** Few enough that what is under way dies young. An answer counts once more for each id that it lists. */
    private static final int PARCEL = 512;

    private static final int PARCELS = 32;

    private final Writers<V> writers;
    private final Belt<Runnable> belt = new Belt<>(PARCELS);
    private final Lane<Answer<V>> answers;
    private final Lane<Merge<V>> merges;
    private final Lane<Assignment<V>> assignments;
    private final Lane<Component<V>> components;
    private final Lane<Stats> samples;
    private final Lane<RejectedEdge<V>> rejects;
    private final Lane<Refusal<V>> refusals;

    /** The lane with a parcel that has not left yet. */
    private @Nullable Lane<?> open;

    private final class Lane<T> {
        private final Consumer<T> writer;
        private List<T> parcel = new ArrayList<>();
        private int weight;

        Lane(Consumer<T> writer) {
            this.writer = writer;
        }

        void add(T result) {
            add(result, 0);
        }

        void add(T result, int ids) {
            if (!equals(open) || weight >= PARCEL) {
                flush();
                open = this;
            }
            parcel.add(result);
            weight += 1 + ids;
        }

        void send() {
            List<T> full = parcel;
            parcel = new ArrayList<>(full.size());
            belt.put(() -> full.forEach(writer), Math.max(1, weight / PARCEL));
            weight = 0;
        }
    }

    Outbox(Writers<V> writers) {
        this.writers = writers;
        this.answers = new Lane<>(writers::answer);
        this.merges = new Lane<>(writers::merge);
        this.assignments = new Lane<>(writers::assignment);
        this.components = new Lane<>(writers::component);
        this.samples = new Lane<>(writers::sample);
        this.rejects = new Lane<>(writers::reject);
        this.refusals = new Lane<>(writers::refusal);
    }

    /** On the writing thread: writes all that comes, up to the {@link #end}. */
    void deliver() throws IOException {
        writers.open();
        belt.forEach(Runnable::run);
        writers.finish();
    }

    /** Sends the lines that a source has made itself. */
    void setAside(Parsed<?, Line> parsed) {
        List<Line> rejected = parsed.rejects();
        List<Line> errors = parsed.errors();
        if (!rejected.isEmpty() || !errors.isEmpty()) {
            flush();
            belt.put(() -> {
                rejected.forEach(line -> writers.write(Output.REJECTS, line));
                errors.forEach(line -> writers.write(Output.ANSWERS, line));
            });
        }
    }

    void end() {
        flush();
        belt.end();
    }

    private void flush() {
        if (open != null) {
            open.send();
            open = null;
        }
    }

    @Override
    public void answer(Answer<V> answer) {
        answers.add(answer, listedIds(answer));
    }

    private static int listedIds(Answer<?> answer) {
        if (answer instanceof Answer.Members<?> members) {
            return members.vertices().size();
        }
        if (answer instanceof Answer.CutPath<?> path) {
            return path.vertices().size();
        }
        return answer instanceof Answer.Path<?> path ? path.vertices().size() : 0;
    }

    @Override
    public void merge(Merge<V> merge) {
        merges.add(merge);
    }

    @Override
    public void assignment(Assignment<V> assignment) {
        assignments.add(assignment);
    }

    @Override
    public void component(Component<V> component) {
        components.add(component);
    }

    @Override
    public void sample(Stats stats) {
        samples.add(stats);
    }

    @Override
    public void reject(RejectedEdge<V> rejected) {
        rejects.add(rejected);
    }

    @Override
    public void refusal(Refusal<V> refusal) {
        refusals.add(refusal);
    }
}
