package io.tributary.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;

/** An order of runs in which a machine that drifts, or a run that leaves a mess, favours nobody. */
public final class Interleaving {
    private Interleaving() {}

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
