package io.tributary.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;

/** Configures Jackson's parser with limits, and puts its errors into a user's words. */
final class Parsing {
    static final int MAX_DEPTH = 64;

    /** What lies under a longer path is checked but not kept. */
    static final int MAX_PATH = 256;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNumberLength(Text.MAX_RECORD)
                    .maxNameLength(Text.MAX_RECORD)
                    .build())
            .build();

    /** The one field of an object that only gives a value its type: in MongoDB's JSON, and in Avro's for a union. */
    private static final Set<String> WRAPPERS = Set.of(
            "$oid",
            "$uuid",
            "$date",
            "$numberInt",
            "$numberLong",
            "$numberDouble",
            "$numberDecimal",
            "string",
            "long",
            "int");

    private Parsing() {}

    /** Whether the parser is at a value whose name says that the object round it is only a wrapper. */
    static boolean isWrapped(JsonParser parser) throws IOException {
        return parser.currentToken().isScalarValue() && isWrapper(String.valueOf(parser.currentName()));
    }

    static boolean isWrapper(String name) {
        return WRAPPERS.contains(name);
    }

    static boolean isValid(String json) {
        try {
            parse(json, JsonParser::skipChildren);
            return true;
        } catch (BadRecord e) {
            return false;
        }
    }

    /** Reads a value whose first token the parser is at. */
    interface Walk {
        void walk(JsonParser parser) throws IOException, BadRecord;
    }

    /** Has a text walked that must be one value. */
    static void parse(String json, Walk walk) throws BadRecord {
        try (JsonParser parser = JSON.createParser(json)) {
            if (parser.nextToken() == null) {
                throw new BadRecord("not valid JSON: a value is missing");
            }
            walk.walk(parser);
            if (parser.nextToken() != null) {
                throw new BadRecord("not valid JSON: text follows the value");
            }
        } catch (StreamConstraintsException e) {
            throw new BadRecord("the JSON is nested deeper than the limit of " + MAX_DEPTH + " levels");
        } catch (JsonProcessingException e) {
            String cause =
                    String.valueOf(e.getOriginalMessage()).split(" \\(start marker| \\(for |: enable |\\R", 2)[0];
            throw new BadRecord("not valid JSON: " + cause.replaceAll("\\p{Cc}", "?"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds the present token to a row. */
    static void add(JsonParser parser, Row values) throws IOException, BadRecord {
        if (values.size() == Columns.MAX) {
            throw new BadRecord("the record has more than " + Columns.MAX + " fields");
        }
        JsonToken token = parser.currentToken();
        String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
        if (token == JsonToken.VALUE_NUMBER_FLOAT && !Character.isDigit(text.charAt(text.length() - 1))) {
            boolean missing = text.equals("NaN");
            values.add(missing ? "" : text, missing ? Row.Kind.NULL : Row.Kind.OTHER);
            return;
        }
        values.add(
                text,
                switch (token) {
                    case VALUE_STRING -> Utf8.canEncode(text) ? Row.Kind.QUOTED : Row.Kind.OTHER;
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Row.Kind.NUMBER;
                    case VALUE_NULL -> Row.Kind.NULL;
                    default -> Row.Kind.OTHER;
                });
    }
}
