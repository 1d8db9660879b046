package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.Bookmark;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Plan;
import io.tributary.kafka.internal.ordered.OrderedSplit;
import io.tributary.kafka.internal.split.TopicSplit;
import io.tributary.kafka.internal.wiring.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.state.DefaultOperatorStateBackend;
import org.apache.flink.runtime.state.DefaultOperatorStateBackendBuilder;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a run reads its edges in one order, and from where.
 *
 * <p>Flink finds a source's positions by its uid, and never runs one again that had finished. Two resumes would so go wrong:
 * one that adds the first limit, where one source in order takes the place of one for each input; and one that adds an
 * input to a source in order that had finished. Both get a source with a new uid, which starts from the positions in the
 * saved state. Once in order, a graph stays so.
 */
public final class Handover {
    private static final String UID_PREFIX = "tributary/";
    private static final Pattern IN_ORDER =
            Pattern.compile(UID_PREFIX + ReadOptions.Order.FROM_THE_START.id() + "\\+*");

    private final Plan<?> plan;
    private final Map<String, OperatorState> saved;

    private Handover(Plan<?> plan, Map<String, OperatorState> saved) {
        this.plan = plan;
        this.saved = saved;
    }

    /** The source in order of a run that resumes from a savepoint or from nothing, or null if it needs none. */
    public static ReadOptions.@Nullable Order order(Plan<?> plan, Optional<Savepoint> savepoint) {
        boolean wanted = plan.needsOrder();
        if (savepoint.isEmpty()) {
            return wanted ? ReadOptions.Order.FROM_THE_START : null;
        }
        try {
            return new Handover(plan, savepoint.get().operators()).order();
        } catch (IOException | IllegalArgumentException e) {
            if (wanted) {
                throw new BadInputException(
                        "the saved state is damaged, has a part missing or cannot be read from here: " + e);
            }
            return null; // the restore will say what is wrong, if anything is
        }
    }

    /** The uids of the sources whose positions a source in order may have taken over. */
    static List<String> replaced(Plan<?> plan, ReadOptions.@Nullable Order order) {
        if (order == null || order.start().isEmpty()) {
            return List.of();
        }
        return order.id().endsWith("+")
                ? List.of(UID_PREFIX + order.id().substring(0, order.id().length() - 1))
                : plan.input().edges().stream()
                        .map(origin -> UID_PREFIX + origin.id())
                        .toList();
    }

    private ReadOptions.@Nullable Order order() throws IOException {
        String uid = saved.keySet().stream()
                .filter(IN_ORDER.asMatchPredicate())
                .findFirst()
                .orElse(null);
        List<OrderedSplit> start = new ArrayList<>();
        if (uid == null) {
            if (!plan.needsOrder()) {
                return null;
            }
            for (Origin origin : plan.input().edges()) {
                OperatorState state = saved.get(UID_PREFIX + origin.id());
                if (state != null) {
                    start.add(position(origin, state));
                }
            }
            return new ReadOptions.Order(ReadOptions.Order.FROM_THE_START.id(), start);
        }
        String id = uid.substring(UID_PREFIX.length());
        Set<String> earlier = earlierFacts();
        if (!Objects.requireNonNull(saved.get(uid)).isFullyFinished()
                || plan.input().edges().stream().allMatch(origin -> earlier.contains(origin.id()))) {
            return new ReadOptions.Order(id, start);
        }
        plan.input().edges().stream()
                .filter(origin -> earlier.contains(origin.id()))
                .forEach(origin -> start.add(finished(origin)));
        return new ReadOptions.Order(id + "+", start);
    }

    private Set<String> earlierFacts() throws IOException {
        OperatorState guard = saved.get(Guard.UID);
        return guard == null || guard.getCoordinatorState() == null
                ? Set.of()
                : GuardCoordinator.descriptions(guard.getCoordinatorState().getData())
                        .keySet();
    }

    private OrderedSplit position(Origin origin, OperatorState state) throws IOException {
        if (state.isFullyFinished()
                || (origin instanceof Origin.Topic && plan.input().bounded())) {
            return finished(origin);
        }
        return origin instanceof Origin.Topic
                ? OrderedSplit.ofTopic(origin.place().topic(), splits(state, new TopicSplit.Serializer()))
                : bookmark(
                        origin,
                        splits(state, new Bookmark.Serializer()).stream()
                                .findFirst()
                                .orElse(new Bookmark(0, 0)));
    }

    private static OrderedSplit finished(Origin origin) {
        if (origin instanceof Origin.Files files) {
            return bookmark(origin, new Bookmark(files.files().size(), 0));
        }
        throw new BadInputException(
                "the saved state does not fit this run: a --bounded run of "
                        + origin.place().name()
                        + " cannot gain its first limit, nor an edge source once that topic is read; start again with empty state");
    }

    private static OrderedSplit bookmark(Origin origin, Bookmark bookmark) {
        return OrderedSplit.of(origin.id(), new Bookmark.Serializer(), List.of(bookmark));
    }

    /** The splits that the readers of a source have saved, where Flink's {@code SourceOperator} keeps them. */
    private static <S> List<S> splits(OperatorState source, SimpleVersionedSerializer<S> serializer)
            throws IOException {
        List<OperatorStateHandle> handles = source.getStates().stream()
                .flatMap(subtask -> subtask.getManagedOperatorState().stream())
                .toList();
        List<S> splits = new ArrayList<>();
        try (CloseableRegistry streams = new CloseableRegistry();
                DefaultOperatorStateBackend state = new DefaultOperatorStateBackendBuilder(
                                Handover.class.getClassLoader(), new ExecutionConfig(), false, handles, streams)
                        .build()) {
            for (byte[] split : state.getListState(
                            new ListStateDescriptor<>("SourceReaderState", BytePrimitiveArraySerializer.INSTANCE))
                    .get()) {
                splits.add(SimpleVersionedSerialization.readVersionAndDeSerialize(serializer, split));
            }
        } catch (Exception e) {
            throw new IOException(e);
        }
        return splits;
    }
}
