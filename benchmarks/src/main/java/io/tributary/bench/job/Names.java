package io.tributary.bench.job;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.UUID;

/** Ids as identity data has them, each a function of a number. */
final class Names {
    private Names() {}

    static String uuid(long number) {
        return new UUID(HashCommon.murmurHash3(2 * number + 1), HashCommon.murmurHash3(2 * number + 2)).toString();
    }

    /** An address of about 35 bytes. */
    static String email(long number) {
        return "firstname.x".substring((int) (number % 4))
                + Long.toUnsignedString(HashCommon.murmurHash3(number + 1), 36) + "@example.com";
    }
}
