package io.tributary.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {
    @Test
    void theOpenApiDocumentHasExactlyTheRoutesAndTheirParameters() throws IOException {
        JsonNode document = new ObjectMapper().readTree(Route.class.getResource("openapi.json"));
        List<String> described = new ArrayList<>();
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    List<String> parameters = operation
                            .path("parameters")
                            .valueStream()
                            .map(parameter -> document.at(
                                            parameter.get("$ref").asText().substring(1))
                                    .get("name")
                                    .asText())
                            .toList();
                    described.add(method.toUpperCase(Locale.ROOT) + " " + path + " " + parameters + " "
                            + operation.get("responses").has("401"));
                }));
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(Stream.of(Route.values())
                        .map(route -> route.method + " " + route.path + " " + route.parameters + " " + route.asks())
                        .toList());
        assertThat(document.findValuesAsText("$ref"))
                .noneMatch(reference -> document.at(reference.substring(1)).isMissingNode());
    }

    private static String asked(String query, boolean numeric) {
        return new String(
                Question.of(Route.MEMBERS, Parameters.of(query, Route.MEMBERS), numeric)
                        .record("k"),
                UTF_8);
    }

    @Test
    void anIdStaysWhatWasMeant() {
        assertThat(asked("vertex=a+%2B%25;%22%0A%D0%AF=/&limit=007", false))
                .isEqualTo("{\"id\":\"k\",\"op\":\"members\",\"vertex\":\"a +%;\\\"\\nЯ=/\",\"limit\":7}");
        assertThat(asked("vertex=-9223372036854775808", true)).endsWith("\"vertex\":-9223372036854775808}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limit=1                    | vertex is missing
            vertex=                    | vertex is missing or empty
            vertex=1&vertex=2          | twice
            vertex=1&limt=2            | no parameter "limt"
            vertex=1&limit=0           | from 1 to
            vertex=100%                | %25
            vertex=%+1                 | %25
            vertex=%FF                 | not UTF-8
            vertex=9223372036854775808 | whole number
            """)
    void aBadUrlIsRefused(String query, String words) {
        assertThatThrownBy(() -> asked(query, true))
                .isInstanceOf(HttpException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                         | array of queries
            {"vertex":1}               | array of queries
            [{},7]                     | query 2 is not a JSON object
            [{"vertex":[1]}]           | query 1 has an array
            [{"vertex":1,"vertex":2}]  | Duplicate
            [{"vertex":"\\ud800"}]     | half a surrogate
            [{"vertex":1}              | not JSON
            [][]                       | goes on
            """)
    void soIsABadBatch(String body, String words) {
        assertThatThrownBy(() -> Question.allOf(body.getBytes(UTF_8)))
                .isInstanceOf(HttpException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aBatchKeepsItsNumbersAndItsOwnIds() {
        Question question = Question.allOf("[{\"vertex\":\n1.50,\"id\":1e3}]".getBytes(UTF_8))
                .get(0);
        assertThat(question.record("k")).asString(UTF_8).isEqualTo("{\"id\":\"k\",\"vertex\":1.50}");
        assertThat(question.reply("k", "{\"id\":\"k\",\"size\":1}".getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo("{\"id\":1e3,\"size\":1}");
        assertThat(question.reply("k", "{\"id\":\"kk\",\"size\":1}".getBytes(UTF_8)))
                .isNull();
    }
}
