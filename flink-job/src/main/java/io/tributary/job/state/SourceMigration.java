package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.FilesSplit;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Plan;
import io.tributary.kafka.internal.ordered.OrderedSplit;
import io.tributary.kafka.internal.split.TopicSplit;
import io.tributary.kafka.internal.wiring.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a run reads all its edges through one ordered source, and at which positions that source starts.
 *
 * <p>Flink finds a source's positions by its uid, and never restarts a source that had finished. That would break two kinds of
 * resume: one that adds the first limit, so that an ordered source replaces the source of each input; and one that adds an
 * input to an ordered source that had finished. Both get a source with a new uid, which starts from the positions in the
 * saved state. A graph that has had an ordered source keeps one.
 *
 * @param edges the run's inputs of edges
 * @param bounded whether topics are read only to their present ends
 * @param needsOrder whether the run's options ask for an ordered source
 */
public record SourceMigration(List<Origin> edges, boolean bounded, boolean needsOrder) {
    private static final String UID_PREFIX = "tributary/";
    private static final String ORDERED_UID = UID_PREFIX + ReadOptions.Order.FROM_THE_START.id() + "\\+*";

    /** The ordered source of a run that resumes from a savepoint or from nothing, or null if it needs none. */
    public static ReadOptions.@Nullable Order order(Plan<?> plan, Optional<Savepoint> savepoint) {
        try {
            return new SourceMigration(plan.input().edges(), plan.input().bounded(), plan.needsOrder())
                    .order(
                            savepoint.isEmpty()
                                    ? List.of()
                                    : CheckpointAdapter.read(savepoint.get().location()));
        } catch (IOException | IllegalArgumentException e) {
            if (plan.needsOrder()) {
                throw new BadInputException(
                        "the saved state is damaged, has a part missing or cannot be read from here: " + e);
            }
            return null; // the restore will say what is wrong, if anything is
        }
    }

    /** The uids of the sources whose positions an ordered source may have taken over. */
    static List<String> replaced(List<Origin> edges, ReadOptions.@Nullable Order order) {
        if (order == null || order.start().isEmpty()) {
            return List.of();
        }
        return order.id().endsWith("+")
                ? List.of(UID_PREFIX + order.id().substring(0, order.id().length() - 1))
                : edges.stream().map(origin -> UID_PREFIX + origin.id()).toList();
    }

    ReadOptions.@Nullable Order order(List<SavedOperator> saved) throws IOException {
        SavedOperator ordered = find(saved, uid -> uid.matches(ORDERED_UID));
        if (ordered != null) {
            return continued(ordered, find(saved, RestoreCheck.UID::equals));
        }
        if (!needsOrder) {
            return null;
        }
        List<OrderedSplit> start = new ArrayList<>();
        for (Origin origin : edges) {
            SavedOperator source = find(saved, (UID_PREFIX + origin.id())::equals);
            if (source != null) {
                start.add(position(origin, source));
            }
        }
        return new ReadOptions.Order(ReadOptions.Order.FROM_THE_START.id(), start);
    }

    /** An ordered source that had finished has saved no splits, so only the saved facts tell which inputs it has read. */
    private ReadOptions.Order continued(SavedOperator ordered, @Nullable SavedOperator facts) throws IOException {
        String id = ordered.uid().substring(UID_PREFIX.length());
        Map<String, String> earlier =
                facts == null ? Map.of() : RestoreCheckCoordinator.descriptions(facts.coordinatorState());
        List<Origin> read = edges.stream()
                .filter(origin -> earlier.containsKey(origin.id()))
                .toList();
        return ordered.finished() && read.size() < edges.size()
                ? new ReadOptions.Order(
                        id + "+", read.stream().map(SourceMigration::finished).toList())
                : new ReadOptions.Order(id, List.of());
    }

    private static @Nullable SavedOperator find(List<SavedOperator> saved, Predicate<String> uid) {
        return saved.stream()
                .filter(operator -> uid.test(operator.uid()))
                .findFirst()
                .orElse(null);
    }

    private OrderedSplit position(Origin origin, SavedOperator source) throws IOException {
        if (source.finished() || (origin instanceof Origin.Topic && bounded)) {
            return finished(origin);
        }
        if (origin instanceof Origin.Topic) {
            return OrderedSplit.ofTopic(origin.place().topic(), source.splits(TopicSplit.SERIALIZER));
        }
        List<FilesSplit> splits = source.splits(FilesSplit.SERIALIZER);
        return ofFiles(origin, splits.isEmpty() ? new FilesSplit(0, 0) : splits.get(0));
    }

    private static OrderedSplit finished(Origin origin) {
        if (origin instanceof Origin.Files files) {
            return ofFiles(origin, new FilesSplit(files.files().size(), 0));
        }
        throw new BadInputException(
                "the saved state does not fit this run: a --bounded run of "
                        + origin.place().name()
                        + " cannot gain its first limit, nor an edge source once that topic is read; start again with empty state");
    }

    private static OrderedSplit ofFiles(Origin origin, FilesSplit split) {
        return OrderedSplit.of(origin.id(), FilesSplit.SERIALIZER, List.of(split));
    }
}
