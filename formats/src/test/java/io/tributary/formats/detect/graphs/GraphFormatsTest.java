package io.tributary.formats.detect.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.core.Blocklist;
import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.Stats;
import io.tributary.formats.BadInputException;
import io.tributary.formats.InputFile;
import io.tributary.formats.edges.EdgeFileReader;
import io.tributary.formats.testing.Reading;
import io.tributary.testing.SharedGraphs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFormatsTest {
    private static final String MATRIX = "%%MatrixMarket matrix coordinate real general\n% by us\n";

    static Stream<Arguments> formats() {
        return Stream.of(
                arguments("", "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", List.of("1~2", "2~3")),
                arguments("", "% sym weighted\n% 2 3 3\n1 2  0.5\n2 3\n", List.of("1~2", "2~3")),
                arguments("--timed", "% asym positive\n1 2 1 9\n", List.of("1~2@9000")),
                arguments("--columns 1,2", "% bip unweighted\n1 1\n", List.of("1~1")),
                arguments("--name g.e", "1 3 0.5\n2 4 0.1\n", List.of("1~3", "2~4")),
                arguments("--name g.v", "1\n2\n", List.of("1", "2")),
                arguments("", MATRIX + "4 4 1\n02 1 0.5\n", List.of("1", "2", "3", "4", "2~1")),
                arguments("--int64", "c roads\np sp 3 1\nc arcs\na 1 2 803\n", List.of("1", "2", "3", "1~2")));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theFormatsOfCollectionsAreRead(String options, String file, List<String> entries) {
        Reading reading = Reading.with(options).edges(file);
        assertThat(reading.clean()).isEqualTo(entries);
        assertThat(reading.warnings).isEmpty();
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("%%MatrixMarket matrix array real general\n1 1\n1\n", "dense"),
                arguments(MATRIX + "2 3 1\n1 1 1\n", "not square"),
                arguments(MATRIX, "size line"),
                arguments(MATRIX + "9999999999 9999999999 0\n", "more than a graph can hold"),
                arguments("% bip unweighted\n1 1\n", "bipartite"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void whatIsNotOneGraphIsRefused(String file, String cause) {
        assertThatThrownBy(() -> Reading.plain().edges(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFileIsHeldToWhatItDeclares() {
        Reading reading = Reading.plain().edges(MATRIX + "2 2 5\n1 2 1\n1 3 1\n");
        assertThat(reading.messages()).containsExactly("in:5: both ends must be among the declared vertices, 1 to 2");
        assertThat(reading.warnings).containsExactly("in: it declares 5 edges and holds 2");
    }

    @Test
    void aRemovalInADynamicNetworkIsNoEdge() {
        Reading reading = Reading.plain().edges("% sym dynamic\n1 2 +1 5\n3 4 -1 6\n");
        assertThat(reading.records).containsExactly("1~2");
        assertThat(reading.messages()).singleElement().asString().contains("deletion");
    }

    @Test
    void publicGraphsGiveTheirPublishedCounts() throws IOException {
        Map<String, List<Long>> expected = SharedGraphs.expected();
        assertThat(expected).isNotEmpty();
        for (String name : expected.keySet()) {
            byte[] file = Files.readAllBytes(SharedGraphs.file(name));
            assertThat(counts(file, IdType.TEXT)).as(name).isEqualTo(expected.get(name));
            assertThat(counts(file, IdType.INT64)).as(name).isEqualTo(expected.get(name));
        }
    }

    private static <V> List<Long> counts(byte[] file, IdType<V> type) throws IOException {
        Reading findings = Reading.plain();
        InputFile input = findings.input(() -> new ByteArrayInputStream(file));
        try (EdgeFileReader<V> reader =
                        new EdgeFileReader<>(input, type, findings.options(), Blocklist.of(type, List.of()), findings);
                Connectivity<V> graph = Connectivity.builder(type).build()) {
            EdgeBatch<V> batch = type.newBatch();
            for (boolean more = true; more; ) {
                more = reader.read(batch, 10_000);
            }
            graph.bulkUpdate(batch);
            assertThat(findings.rejects).isEmpty();
            assertThat(findings.warnings).isEmpty();
            Stats stats = graph.stats();
            return List.of(stats.vertices(), stats.edges(), stats.components(), stats.largest());
        }
    }
}
