package io.tributary.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the query string of a URL. It is strict, since a decoder that mends its input would ask about another id. */
final class Parameters {
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    private Parameters() {}

    /** Each character of the text is a byte of the request. */
    static Map<String, String> of(@Nullable String text, Route route) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : text == null ? new String[0] : text.split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            int equals = pair.indexOf('=');
            String name = decode(equals < 0 ? pair : pair.substring(0, equals));
            if (!route.parameters.contains(name)) {
                throw HttpException.bad(
                        route.path + " has no parameter \"" + name + "\"; it takes " + route.parameters);
            }
            if (parameters.put(name, equals < 0 ? "" : decode(pair.substring(equals + 1))) != null) {
                throw HttpException.bad("the parameter " + name + " is given twice");
            }
        }
        return parameters;
    }

    private static String decode(String encoded) {
        try {
            if (BROKEN_ESCAPE.matcher(encoded).find()) {
                throw HttpException.bad(
                        "a % in the URL must be followed by two hexadecimal digits; write a % of an id as %25");
            }
            byte[] bytes =
                    URLDecoder.decode(encoded, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1);
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw HttpException.bad("a parameter is not UTF-8");
        }
    }
}
