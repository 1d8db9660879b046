package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunIdentitiesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"--batch-size 250000", "--deletions --parallelism 2", "--consistency event-time --batch-size 999"
            })
    void aKioskThatTenThousandUsersShareMergesNoneOfThemAndIsNamed(String options) throws IOException {
        Path events = file(
                "events.jsonl",
                IntStream.range(0, 10_000)
                        .mapToObj(user -> "{\"userId\":%d,\"anonymousId\":[\"phone%d\",\"<kiosk>\"],\"ts\":1}\n"
                                .formatted(user, user))
                        .collect(Collectors.joining()));

        Outcome outcome = Outcome.of(
                "run --link userId,anonymousId --limit userId=1 --edges ? --rejects ? --report ? --answers - "
                        + options,
                events,
                folder.resolve("rejects"),
                folder.resolve("report.html"));

        assertThat(outcome.counts()).containsExactly(20_001L, 10_001L, 10_000L, 3L);
        assertThat(outcome.err()).contains("userId=1 (9999)", "worth blocking: anonymousId:<kiosk> (9999)");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("<td>anonymousId:&#60;kiosk&#62;</td><td>9,999</td>");
        assertThat(Files.readAllLines(folder.resolve("rejects")))
                .hasSize(9999)
                .first()
                .asString()
                .endsWith("\"limit\":\"userId=1\",\"components\":[\"userId:1\",\"userId:0\"]}");
    }

    @Test
    void resultsAndQueriesUseTheTypedNames() throws IOException {
        Path events = file("events.csv", "device,mail,user\n7,Ann@Example.com,\n7,,7\nnull,b@x,null\n");
        Path queries =
                file("queries", "{\"vertex\":\"mail:ANN@example.com\"}\n{\"op\":\"members\",\"vertex\":\"device:7\"}");

        Outcome outcome = Outcome.of(
                "run --link user,mail,device,phone --lower-case mail --block-id null --edges ? --queries ? --components ?",
                events,
                queries,
                folder.resolve("people.csv"));

        assertThat(outcome.out().lines())
                .containsExactly(
                        "{\"op\":\"component\",\"vertex\":\"mail:ANN@example.com\",\"known\":true,\"component\":\"user:7\",\"size\":3,\"types\":{\"user\":1,\"mail\":1,\"device\":1,\"phone\":0},\"complete\":true}",
                        "{\"op\":\"members\",\"vertex\":\"device:7\",\"known\":true,\"component\":\"user:7\",\"size\":3,\"members\":[\"user:7\",\"mail:ann@example.com\",\"device:7\"],\"complete\":true}");
        assertThat(outcome.err())
                .contains(
                        "no record so far has \"phone\", which --link names; the fields seen are \"device\", \"mail\", \"user\"");
        assertThat(Files.readAllLines(folder.resolve("people.csv")))
                .containsExactlyInAnyOrder(
                        "vertex,component,size",
                        "mail:ann@example.com,user:7,3",
                        "device:7,user:7,3",
                        "user:7,user:7,3",
                        "mail:b@x,mail:b@x,1");
        assertThat(Outcome.of("run --link user,mail,device --edges ?", folder.resolve("people.csv"))
                        .counts())
                .containsExactly(4L, 4L, 2L, 3L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--parallelism 2", "--consistency event-time --state-dir STATE"})
    void theFirstFileNamedWinsUnderASizeLimit(String options) throws IOException {
        Path first = file("z.csv", "src,dst,time\n" + "x,y,5\n".repeat(50_000) + "1,2,5\n");
        Path second = file("a.csv", "src,dst,time\n2,3,5\n");

        assertThat(Outcome.of(
                                "run --max-size 2 --edges ? --edges ? --queries ? " + options.replace("STATE", "?"),
                                first,
                                second,
                                file("queries", "1,2\n2,3\n"),
                                folder.resolve("state"))
                        .json())
                .map(answer -> answer.get("src").asText() + answer.get("connected"))
                .containsExactlyInAnyOrder("1true", "2false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --link a,b --columns a,b           | --link does not go with --columns
        --link a,b --ids int64             | --link does not go with --ids int64
        --link a,b --limit c=1             | --limit names the unknown type "c"; --link has a, b
        --link a,b --lower-case c          | --lower-case names the unknown type "c"
        --limit a=1                        | without --link
        --link a,b --limit a=0             | --limit must be TYPE=N
        --link a,b --limit a=1 --limit a=2 | twice
        --link a,,b                        | --link must list
        --max-size 0                       | --max-size is 0
        --time-column t                    | --time-column needs
        """)
    void optionsThatCannotWorkAreRefused(String options, String reason) throws IOException {
        Outcome.of("run --edges ? " + options, file("edges", "a,b\n1,2\n")).assertRefused(reason);
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }
}
