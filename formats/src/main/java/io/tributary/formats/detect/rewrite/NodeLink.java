package io.tributary.formats.detect.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.bytes.ChunkedStream;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.records.Records;
import io.tributary.formats.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.LongSummaryStatistics;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A whole graph as one JSON object with arrays of nodes and of links, as NetworkX, D3, Cytoscape and graphology write it.
 * It may be of any size, and becomes one array of declarations and edges.
 */
public final class NodeLink implements Rewriting {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(64)
                    .maxStringLength(Text.MAX_RECORD)
                    .build())
            .build();
    private static final String BY_ID =
            "the links must give their nodes by \"id\" if those have one, and else by position";
    private static final Set<String> NODES = Set.of("nodes", "vertices");
    private static final Set<String> LINKS = Set.of("links", "edges");
    private static final Set<String> HOLDERS = Set.of("elements", "graph");

    @Override
    public boolean apply(Probe probe) {
        byte[] sample = probe.sample().bytes();
        if (probe.content() != Content.EDGES
                || probe.finder().links() != null
                || new Text(sample).at(0) != '{'
                || isRecord(probe)) {
            return false;
        }
        try (JsonParser parser = JSON.createParser(new String(sample, ISO_8859_1))) {
            parser.nextToken();
            if (!nextArray(parser)) {
                return false;
            }
        } catch (IOException noSuchObject) {
            return false;
        }
        probe.file()
                .rewrite("nodes and links", text -> new Elements(probe.file().name(), text));
        return true;
    }

    /** Whether the first value is an edge or a change of its own. */
    private static boolean isRecord(Probe probe) {
        Records first = probe.sample().records(',');
        try {
            return first.next() && first.columns().problem() == null;
        } catch (BadRecord noRecord) {
            return false;
        }
    }

    /** Moves to the start of the next array of nodes or links, or returns false at the end of the value. */
    private static boolean nextArray(JsonParser parser) throws IOException {
        while (!parser.getParsingContext().inRoot()) {
            JsonToken token = parser.nextValue();
            String name = String.valueOf(parser.currentName());
            if (token == JsonToken.START_ARRAY && (NODES.contains(name) || LINKS.contains(name))) {
                return true;
            }
            if (token != JsonToken.START_OBJECT || !HOLDERS.contains(name)) {
                parser.skipChildren();
            }
        }
        return false;
    }

    /** The rewritten text. Each element keeps its line number, so that messages point into the original file. */
    private static final class Elements extends ChunkedStream {
        private final String file;
        private final long firstLine;
        private final JsonParser parser;

        private @Nullable String array;
        private long line = 1;
        private long nodes;
        private boolean namedNodes;
        private boolean unnamedNodes;
        private boolean numberedEnds;
        private boolean namedEnds;
        private final LongSummaryStatistics nodeNumbers = new LongSummaryStatistics();
        private final LongSummaryStatistics endNumbers = new LongSummaryStatistics();
        private boolean anyLinks;
        private boolean ended;

        Elements(String file, Text text) {
            super((byte) '[');
            this.file = file;
            this.firstLine = text.line();
            InputStream bytes = new ChunkedStream() {
                private final byte[] chunk = new byte[8192];

                @Override
                protected @Nullable ByteBuffer nextChunk() {
                    int count = text.read(chunk, 0, chunk.length);
                    return count < 0 ? null : ByteBuffer.wrap(chunk, 0, count);
                }
            };
            try {
                this.parser = JSON.createParser(new InputStreamReader(bytes, UTF_8.newDecoder()));
                parser.nextToken();
            } catch (IOException e) {
                throw refusal(e);
            }
        }

        @Override
        protected @Nullable ByteBuffer nextChunk() {
            try {
                return ended ? null : ByteBuffer.wrap(next());
            } catch (IOException e) {
                throw refusal(e);
            }
        }

        private byte[] next() throws IOException {
            if (array == null) {
                ended = !nextArray(parser);
                array = ended ? null : parser.currentName();
                anyLinks |= array != null && LINKS.contains(array);
                return ended ? last() : new byte[0];
            }
            if (parser.nextToken() == JsonToken.END_ARRAY) {
                array = null;
                return new byte[0];
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (long at = parser.currentTokenLocation().getLineNr();
                    line < at && out.size() < Text.MAX_RECORD / 2;
                    line++) {
                out.write('\n');
            }
            try (JsonGenerator json = JSON.createGenerator(out)) {
                if (NODES.contains(array)) {
                    node(json);
                } else {
                    link(json, out);
                }
            }
            if ((namedNodes && numberedEnds && !namedEnds) || (unnamedNodes && namedEnds)) {
                throw new IOException(BY_ID);
            }
            out.write(',');
            return out.toByteArray();
        }

        private byte[] last() throws IOException {
            if (parser.nextToken() != null || !anyLinks) {
                throw new IOException(
                        anyLinks ? "text follows the graph" : "there are nodes and no \"links\" or \"edges\"");
            }
            if (nodeNumbers.getCount() > 0
                    && endNumbers.getMin() < nodeNumbers.getMin()
                    && endNumbers.getMax() < nodes) {
                throw new IOException(BY_ID);
            }
            return new byte[] {']'};
        }

        /** A node without an id is known by its position. */
        private void node(JsonGenerator json) throws IOException {
            String id = parser.currentToken().isScalarValue() ? parser.getText() : null;
            for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
                JsonToken token = parser.nextValue();
                String name = String.valueOf(parser.currentName());
                if (token.isScalarValue() && (name.equals("id") || (id == null && name.equals("key")))) {
                    id = parser.getText();
                    namedNodes |= !id.matches("\\d+");
                    if (id.matches("\\d{1,18}")) {
                        nodeNumbers.accept(Long.parseLong(id));
                    }
                } else if (token == JsonToken.START_OBJECT && depth == 1 && name.equals("data") && id == null) {
                    depth++;
                } else if (token.isStructEnd()) {
                    depth--;
                } else {
                    parser.skipChildren();
                }
            }
            unnamedNodes |= id == null;
            json.writeStartObject();
            json.writeStringField("vertex", id == null ? Long.toString(nodes) : id);
            json.writeEndObject();
            nodes++;
        }

        private void link(JsonGenerator json, ByteArrayOutputStream out) throws IOException {
            for (int depth = 0; ; parser.nextToken()) {
                JsonToken token = parser.currentToken();
                if (token.isScalarValue() && "source".equals(parser.currentName())) {
                    numberedEnds |= token.isNumeric();
                    namedEnds |= !token.isNumeric();
                    if (parser.getText().matches("\\d{1,18}")) {
                        endNumbers.accept(Long.parseLong(parser.getText()));
                    }
                }
                json.copyCurrentEventExact(parser);
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (out.size() > Text.MAX_RECORD) {
                    throw new IOException("a link is longer than the limit of 1 MiB");
                }
                if (depth == 0) {
                    return;
                }
            }
        }

        private BadInputException refusal(IOException cause) {
            String problem = cause instanceof JsonProcessingException json
                    ? "not valid JSON: "
                            + String.valueOf(json.getOriginalMessage())
                                    .split(" \\(start marker| \\(for |\\R", 2)[0]
                                    .replaceAll("\\p{Cc}", "?")
                    : cause instanceof CharacterCodingException
                            ? "the text is not valid UTF-8"
                            : String.valueOf(cause.getMessage());
            return new BadInputException(file, firstLine + line - 1, problem);
        }
    }
}
