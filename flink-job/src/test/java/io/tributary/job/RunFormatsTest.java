package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet and the parts of a table, through the whole job. */
class RunFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--ids text", "--ids int64 --parallelism 2 --checkpoint-interval 10ms"})
    void componentsInParquetReadBackAsTheSameComponents(String options) throws IOException {
        Path edges = Files.write(
                folder.resolve("edges.csv"),
                IntStream.range(0, 30_000).mapToObj(i -> i + "," + (i - i % 3)).toList());
        Path parts = Files.createDirectory(folder.resolve("parts"));
        assertThat(Outcome.of("run --edges ? --components ? " + options, edges, parts.resolve("a.parquet"))
                        .json())
                .isEmpty();
        Files.writeString(parts.resolve("_SUCCESS"), "");
        assertThat(Outcome.of("run --edges ?", parts).counts()).containsExactly(30_000L, 30_000L, 10_000L, 3L);

        Files.createDirectory(parts.resolve("_delta_log"));
        Outcome.of("run --edges ?", parts).assertRefused("_delta_log", "deleted");
    }

    @Test
    void aHeaderInAFileOfItsOwnNamesTheColumnsOfEveryPart() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.writeString(parts.resolve("a.csv"), "1,x,y\n");
        Files.writeString(parts.resolve("b.csv"), "2,y,z\n");
        Files.writeString(parts.resolve("header.csv"), "row,from,to\n");
        assertThat(Outcome.of("run --edges ?", parts).counts()).containsExactly(3L, 2L, 1L, 3L);
    }

    @Test
    void theHashOfNothingGetsTheWarningThatNullGets() throws IOException {
        Path edges = Files.writeString(folder.resolve("edges.csv"), "src,dst\na,d41d8cd98f00b204e9800998ecf8427e\n");
        assertThat(Outcome.of("run --edges ?", edges).err()).contains("d41d8cd9", "placeholder");
    }

    @Test
    void aRowThatFailsAConditionIsDeclaredAndItsKeyLetsGoOfItsEdge() throws IOException {
        Path edges = Files.writeString(folder.resolve("edges.csv"), "k,src,dst,p\n1,a,b,0.9\n2,b,c,0.9\n1,a,b,0.2\n");
        assertThat(Outcome.of("run --edges ? --edge-key k --at-least p=0.5", edges)
                        .counts())
                .containsExactly(3L, 1L, 2L, 2L);
    }

    @Test
    void optionsThatCannotWorkAreRefusedByName() throws IOException {
        Path edges = Files.writeString(folder.resolve("edges.csv"), "a,b\n");
        Outcome.of("run --edges ? --at-most 3", edges).assertRefused("--at-most must be FIELD=NUMBER");
        Outcome.of("run --edges ? --schema-registry http://localhost:1", edges)
                .assertRefused("--schema-registry", "kafka:");
    }
}
