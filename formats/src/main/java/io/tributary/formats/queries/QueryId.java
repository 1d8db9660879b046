package io.tributary.formats.queries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.bytes.Utf8;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * What a query's sender calls it, packed into the one string that a {@code Query} has for it. Waiting queries are
 * checkpointed, so every later release must read these forms.
 *
 * <pre>
 * form        made from                        in the answer       the answer's Kafka key
 * s:TEXT      a string, or a key in UTF-8      the string TEXT     TEXT in UTF-8
 * n:NUMBER    a JSON number, as it was spelt   the number          NUMBER in UTF-8
 * b:BASE64    any other key                    the string BASE64   the bytes of the key
 * </pre>
 *
 * A string without one of these prefixes stands for itself.
 */
public final class QueryId {
    /** The longest id or key, in bytes. */
    public static final int MAX_BYTES = 4096;

    private static final String TEXT = "s:";
    private static final String NUMBER = "n:";
    private static final String BINARY = "b:";

    private QueryId() {}

    /** The Kafka key of the answer. */
    public static byte @Nullable [] key(@Nullable String id) {
        if (id == null) {
            return null;
        }
        return id.startsWith(BINARY) ? Base64.getDecoder().decode(text(id)) : text(id).getBytes(UTF_8);
    }

    /** The id as the answer shows it. */
    public static String text(String id) {
        return id.startsWith(TEXT) || id.startsWith(NUMBER) || id.startsWith(BINARY) ? id.substring(2) : id;
    }

    /** Whether {@link #text} is a JSON number, to be shown without quotes. */
    public static boolean isNumber(String id) {
        return id.startsWith(NUMBER);
    }

    static String ofText(String text) {
        return TEXT + text;
    }

    static String ofNumber(String number) {
        return NUMBER + number;
    }

    static String ofKey(byte[] key) {
        return Utf8.isValid(key, 0, key.length)
                ? ofText(new String(key, UTF_8))
                : BINARY + Base64.getEncoder().encodeToString(key);
    }
}
