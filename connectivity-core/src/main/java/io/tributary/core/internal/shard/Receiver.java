package io.tributary.core.internal.shard;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.ids.IdList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Turns what leaves the last shard into results.
 *
 * @param <V> the type of ids
 */
public final class Receiver<V> implements Consumer<byte[]> {
    private final IdType<V> type;
    private final IdentityTypes types;
    private final BiConsumer<List<Merge<V>>, Stats> applied;
    private final Answers<V> answers;
    private final Consumer<Component<V>> listed;
    private List<Merge<V>> merges = new ArrayList<>();

    /** Takes the components that were asked for. */
    public interface Answers<V> {
        void accept(byte[] note, List<Component<V>> components, IntFunction<Map<String, Long>> typeCounts, Stats stats);
    }

    public Receiver(
            IdType<V> type,
            IdentityTypes types,
            BiConsumer<List<Merge<V>>, Stats> applied,
            Answers<V> answers,
            Consumer<Component<V>> listed) {
        this.type = type;
        this.types = types;
        this.applied = applied;
        this.answers = answers;
        this.listed = listed;
    }

    @Override
    public void accept(byte[] bytes) {
        if (!Parcel.isSettled(bytes)) {
            throw new IllegalStateException("this parcel has passed no open shard, so a shard of the chain is missing");
        }
        Parcel parcel = Parcel.read(bytes);
        Ends ends = new Ends(newList(), Ends.widthOf(parcel.ends()));
        ends.decode(parcel.ends());
        switch (parcel.kind()) {
            case MERGES -> {
                for (int end = 0; end < ends.size(); end += 2) {
                    merges.add(new Merge<>(
                            id(ends.ids, end), id(ends.ids, end + 1), ends.weight(end, 0), ends.weight(end + 1, 0)));
                }
            }
            case VERTICES -> components(parcel, ends).forEach(listed);
            case QUESTION -> {
                List<Component<V>> components = components(parcel, ends);
                answers.accept(parcel.note(), components, end -> typeCounts(ends, end), parcel.stats());
            }
            default -> {
                applied.accept(parcel.parts() > 1 ? net(merges) : merges, parcel.stats());
                merges = new ArrayList<>();
            }
        }
    }

    private List<Component<V>> components(Parcel parcel, Ends ends) {
        IdList subjects = newList();
        subjects.decode(Parcel.wrap(parcel.subjects()));
        List<Component<V>> components = new ArrayList<>(ends.size());
        for (int end = 0; end < ends.size(); end++) {
            long size = ends.weight(end, 0);
            components.add(new Component<>(id(subjects, end), id(ends.ids, end), Math.max(1, size), size > 0));
        }
        return components;
    }

    private Map<String, Long> typeCounts(Ends ends, int end) {
        String alone =
                ends.weight(end, 0) > 0 ? null : types.typeOf(ends.ids.get(end).toString());
        Map<String, Long> counts = new LinkedHashMap<>();
        types.names().forEach(name -> counts.put(name, name.equals(alone) ? 1 : ends.weight(end, 1 + counts.size())));
        return counts;
    }

    /** The net effect of a minibatch that was applied in steps, as when a shard filled up in the middle of it. */
    private static <V> List<Merge<V>> net(List<Merge<V>> steps) {
        Map<V, Long> gained = new HashMap<>();
        Map<V, Merge<V>> last = new HashMap<>();
        List<Merge<V>> net = new ArrayList<>(steps);
        steps.forEach(merge -> gained.merge(merge.into(), merge.fromSize(), Long::sum));
        for (int i = steps.size() - 1; i >= 0; i--) {
            Merge<V> merge = steps.get(i);
            Merge<V> outcome = last.computeIfAbsent(merge.into(), into -> merge);
            last.put(merge.from(), outcome);
            net.set(
                    i,
                    new Merge<>(
                            merge.from(),
                            outcome.into(),
                            merge.fromSize() - gained.getOrDefault(merge.from(), 0L),
                            outcome.size()));
        }
        return net;
    }

    private V id(IdList ids, int index) {
        return type.javaType().cast(ids.get(index));
    }

    private IdList newList() {
        return new IdList(type.equals(IdType.TEXT));
    }
}
