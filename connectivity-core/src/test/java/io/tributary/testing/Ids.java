package io.tributary.testing;

import io.tributary.core.IdType;
import io.tributary.core.Stats;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** An id type with an endless supply of awkward ids, whose order is unlike that of their numbers. */
public record Ids<V>(IdType<V> type, IntFunction<V> supply, Supplier<Oracle<V>> oracles) {
    private static final List<Long> ODD_LONGS = List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE, 1L, 1L << 62);
    private static final List<String> ODD_TEXT =
            List.of("Aa", "BB", "7", "007", "", "\0", "\0\0", "é", "\uFFFD", "\uD83D\uDE00", "1234567", "12345678");

    public static final Ids<Long> INT64 = new Ids<>(IdType.INT64, Ids::int64, Oracle::int64);
    public static final Ids<String> TEXT = new Ids<>(IdType.TEXT, Ids::text, Oracle::text);

    public static Ids<?> of(boolean text) {
        return text ? TEXT : INT64;
    }

    public static List<Ids<?>> both() {
        return List.of(INT64, TEXT);
    }

    public static List<Long> counts(Stats stats) {
        return List.of(stats.vertices(), stats.edges(), stats.components(), stats.largest());
    }

    private static Long int64(int number) {
        if (number < ODD_LONGS.size()) {
            return ODD_LONGS.get(number);
        }
        return number % 2 == 0 ? Long.reverse(number) : number * 0x9E3779B97F4A7C15L;
    }

    private static String text(int number) {
        if (number < ODD_TEXT.size()) {
            return ODD_TEXT.get(number);
        }
        String digits = Integer.toHexString(number * 0x9E3779B9);
        return switch (number % 4) {
            case 0 -> "u" + number;
            case 1 -> "person-" + digits + "@example.org";
            case 2 -> "ü" + digits;
            default -> "a shared prefix that is longer than two words " + digits;
        };
    }

    public V get(int number) {
        return supply.apply(number);
    }

    public Oracle<V> newOracle() {
        return oracles.get();
    }

    @Override
    public String toString() {
        return type.toString();
    }
}
