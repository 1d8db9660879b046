package io.tributary.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An order of runs in which a machine that drifts, or a run that leaves a mess, favours nobody. */
public final class Interleaving {
    private Interleaving() {}

    /**
     * One run of a contender.
     *
     * @param <T> the type of contenders
     * @param <R> the type of what a run gives
     * @param <E> what a run may throw
     */
    public interface Run<T, R, E extends Exception> {
        R of(T contender) throws E;
    }

    /** Runs each contender that many times, in turns, and returns what its runs gave. The lists are in the contenders' order. */
    public static <T, R, E extends Exception> List<List<R>> run(List<T> contenders, int rounds, Run<T, R, E> run)
            throws E {
        List<List<R>> results = Stream.<List<R>>generate(ArrayList::new)
                .limit(contenders.size())
                .toList();
        for (int turn : of(IntStream.range(0, contenders.size()).boxed().toList(), any -> rounds)) {
            results.get(turn).add(run.of(contenders.get(turn)));
        }
        return results;
    }

    /** Each contender once a round until it has had its rounds. Every round starts one contender further on. */
    public static <T> List<T> of(List<T> contenders, ToIntFunction<T> rounds) {
        List<T> order = new ArrayList<>();
        List<T> left = new ArrayList<>(contenders);
        for (int round = 0; !left.isEmpty(); round++) {
            int done = round;
            left.removeIf(contender -> rounds.applyAsInt(contender) <= done);
            order.addAll(left);
            Collections.rotate(left, -1);
        }
        return order;
    }
}
