package io.tributary.job.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.job.file.OutputFile.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutputFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aSecondRunIsRefusedUnderAnyNameAndHarmsNothing(Mode mode) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Files.createFile(folder.resolve("out")));
        try (OutputFile first = claimed("out", mode)) {
            first.report().write("first");
            for (Mode other : Mode.values()) {
                try (OutputFile second = new OutputFile(link.toString(), other)) {
                    assertThatThrownBy(() -> second.claim(Duration.ZERO))
                            .hasMessageStartingWith(link + " is being written by another run");
                    second.discard();
                }
            }
            OutputFile.commit(List.of(first));
        }
        assertThat(folder.resolve("out")).hasContent("first");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "link");
    }

    @Test
    void whatAKilledRunLeftIsTakenOver() throws IOException {
        Files.writeString(folder.resolve(".out.staging"), "a longer text");
        Files.createFile(folder.resolve(".out.writer"));
        ReportFile.onCluster(folder.resolve("out").toString()).write("new");
        assertThat(folder.resolve("out")).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void aResumeTakesTheStagedFileOfAReleaseButNotThatOfAnotherJob() throws IOException {
        Files.writeString(folder.resolve(".out.partial"), "so far");
        try (OutputFile file = claimed("out", Mode.RESUMABLE)) {
            file.own("ours", true);
        }
        try (OutputFile file = claimed("out", Mode.RESUMABLE)) {
            assertThatThrownBy(() -> file.own("theirs", true)).hasMessageContaining("another --state-dir");
            file.own("ours", true);
            OutputFile.commit(List.of(file));
        }
        assertThat(folder.resolve("out")).hasContent("so far");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void nothingIsCommittedIfOneStagedFileIsGone() throws IOException {
        try (OutputFile there = claimed("there", Mode.STAGED);
                OutputFile gone = claimed("gone", Mode.STAGED)) {
            there.report().write("text");
            assertThatThrownBy(() -> OutputFile.commit(List.of(there, gone))).hasMessageContaining("is gone");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theReportsOfAClustersJobsAreEachWhole() throws Exception {
        Path report = folder.resolve("report.html");
        List<String> pages =
                Stream.of("a", "bb", "ccc").map(text -> text.repeat(100_000)).toList();
        ExecutorService tasks = Executors.newCachedThreadPool();
        try {
            for (Future<String> seen : tasks.invokeAll(pages.stream()
                    .<Callable<String>>map(page -> () -> {
                        ReportFile.onCluster(report.toString()).write(page);
                        return Files.readString(report);
                    })
                    .toList())) {
                assertThat(seen.get()).isIn(pages);
            }
        } finally {
            tasks.shutdown();
        }
    }

    private OutputFile claimed(String name, Mode mode) throws IOException {
        OutputFile file = new OutputFile(folder.resolve(name).toString(), mode);
        file.claim(Duration.ZERO);
        return file;
    }
}
