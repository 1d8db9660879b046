package io.tributary.formats.inspect;

import java.util.stream.Stream;

/**
 * Why a reading may be wrong.
 *
 * @param kind what tells it from other doubts, since each is voiced once
 * @param refuses whether no user could have meant the result
 * @param text the cause, and the options that settle it
 */
record Doubt(String kind, boolean refuses, String text) {
    static Stream<Doubt> refusal(String kind, String text) {
        return Stream.of(new Doubt(kind, true, text));
    }

    static Stream<Doubt> warning(String kind, String text) {
        return Stream.of(new Doubt(kind, false, text));
    }
}
