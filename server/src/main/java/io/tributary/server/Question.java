package io.tributary.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One query of a caller. On the topics it has an id of the server's, which the caller never sees.
 *
 * @param fields its fields as JSON, each behind a comma
 * @param ownId the caller's id for it, as JSON
 */
record Question(String fields, @Nullable String ownId) {
    static final int MAX_BATCH = 10_000;

    private static final int MAX_ID_BYTES = 4096;
    private static final int MAX_CHARS = 1 << 16;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,19}");

    /** The query of a {@code GET}. */
    static Question of(Route route, Map<String, String> parameters, boolean numericIds) {
        StringBuilder fields = new StringBuilder(",\"op\":" + quote(route.name().toLowerCase(Locale.ROOT)));
        for (String name : route.parameters) {
            String value = parameters.get(name);
            if (!name.equals(Route.LIMIT)) {
                fields.append(",\"").append(name).append("\":").append(id(name, value, numericIds));
            } else if (value != null) {
                fields.append(",\"limit\":").append(number(name, value, 1, Integer.MAX_VALUE));
            }
        }
        return new Question(fields.toString(), null);
    }

    private static String id(String name, @Nullable String value, boolean numeric) {
        if (value == null || value.isEmpty()) {
            throw HttpException.bad("the parameter " + name + " is missing or empty");
        }
        if (value.getBytes(UTF_8).length > MAX_ID_BYTES) {
            throw HttpException.bad("the parameter " + name + " is longer than an id may be, which is 4 KiB");
        }
        return numeric ? number(name, value, Long.MIN_VALUE, Long.MAX_VALUE) : quote(value);
    }

    private static String number(String name, String value, long least, long most) {
        BigInteger number = WHOLE.matcher(value).matches() ? new BigInteger(value) : null;
        if (number == null
                || number.bitLength() >= Long.SIZE
                || number.longValue() < least
                || number.longValue() > most) {
            throw HttpException.bad("the parameter " + name + " must be a whole number from " + least + " to " + most);
        }
        return number.toString();
    }

    /** The queries of a {@code POST}. What each means is for the job to say, which gives a bad one an error for its answer. */
    static List<Question> allOf(byte[] body) {
        try (JsonParser json = JSON.createParser(
                UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString().replaceFirst("^\uFEFF", ""))) {
            if (json.nextToken() != JsonToken.START_ARRAY) {
                throw HttpException.bad("the body must be a JSON array of queries");
            }
            List<Question> questions = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (questions.size() == MAX_BATCH) {
                    throw new HttpException(HttpException.TOO_LARGE, "a batch has at most " + MAX_BATCH + " queries");
                }
                questions.add(read(json, "query " + (questions.size() + 1)));
            }
            if (json.nextToken() != null) {
                throw HttpException.bad("the body goes on after its array");
            }
            return questions;
        } catch (JsonProcessingException e) {
            throw HttpException.bad("the body is not JSON"
                    + (e.getLocation() == null ? "" : " at " + e.getLocation().offsetDescription()) + ": "
                    + e.getOriginalMessage());
        } catch (IOException e) {
            throw HttpException.bad("the body is not UTF-8");
        }
    }

    private static Question read(JsonParser json, String place) throws IOException {
        if (!json.isExpectedStartObjectToken()) {
            throw HttpException.bad(place + " is not a JSON object");
        }
        StringBuilder fields = new StringBuilder();
        String ownId = null;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (!token.isScalarValue()) {
                throw HttpException.bad(place + " has an array or an object in \"" + name + "\"");
            }
            String value = token == JsonToken.VALUE_STRING ? quote(json.getText()) : json.getText();
            if (value.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
                throw HttpException.bad(place + " has half a surrogate pair in \"" + name + "\"");
            }
            if (name.equals("id")) {
                ownId = token == JsonToken.VALUE_NULL ? null : value;
            } else {
                fields.append(',').append(quote(name)).append(':').append(value);
            }
        }
        if (fields.length() > MAX_CHARS) {
            throw new HttpException(HttpException.TOO_LARGE, place + " is longer than " + MAX_CHARS + " characters");
        }
        return new Question(fields.toString(), ownId);
    }

    static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    /** The value of its record. */
    byte[] record(String id) {
        return ("{\"id\":\"" + id + '"' + fields + '}').getBytes(UTF_8);
    }

    /** The answer to that record with the caller's id in place of the server's, or null if it is no such answer. */
    byte @Nullable [] reply(String id, byte[] answer) {
        byte[] ours = ("{\"id\":\"" + id + "\",").getBytes(UTF_8);
        if (answer.length < ours.length || !Arrays.equals(answer, 0, ours.length, ours, 0, ours.length)) {
            return null;
        }
        byte[] theirs = (ownId == null ? "{" : "{\"id\":" + ownId + ",").getBytes(UTF_8);
        return ByteBuffer.allocate(theirs.length + answer.length - ours.length)
                .put(theirs)
                .put(answer, ours.length, answer.length - ours.length)
                .array();
    }
}
