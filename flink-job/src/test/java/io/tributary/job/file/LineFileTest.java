package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineFileTest {
    private static final String FIRST = "{\"from\":\"b\"}\n";
    private static final String SECOND = "{\"from\":\"c\"}\n";
    private static final String FOREIGN = "{\"from\":\"x\"}\n{\"from\":\"y\"}\n";

    @TempDir
    Path folder;

    @Test
    void ourFileIsCutBackUnderAnyName() throws IOException {
        LineFile.Mark mark = mark("old", FIRST);
        assertThat(restore("new", FIRST + SECOND + "{\"fro", mark)).isEqualTo(FIRST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "short\n", SECOND, FOREIGN})
    void aFileThatWasRotatedOrReplacedIsKept(String content) throws IOException {
        assertThat(restore("out", content, mark("out", FIRST))).isEqualTo(content);
        assertThat(restore("out", content, mark("out", ""))).isEqualTo(content);
    }

    @Test
    void whatWasAddedAfterASavepointIsKept() throws IOException {
        LineFile.Mark mark = mark("out", FIRST);
        try (LineFile file = open("out", FIRST + FOREIGN, false, "state/run-1/savepoint-1a2b")) {
            file.restore(mark, 7);
        }
        assertThat(folder.resolve("out")).hasContent(FIRST + FOREIGN);
    }

    @Test
    void aLongFileIsKnownByBothEnds() throws IOException {
        String middle = FIRST.repeat(20_000);
        LineFile.Mark mark = mark("out", FIRST + middle + FIRST);
        assertThat(restore("out", FIRST + middle + FIRST + SECOND, mark)).isEqualTo(FIRST + middle + FIRST);
        assertThat(restore("out", SECOND + middle + FIRST + SECOND, mark)).endsWith(SECOND);
        assertThat(restore("out", FIRST + middle + SECOND + SECOND, mark)).endsWith(SECOND + SECOND);
    }

    @Test
    void aForeignLineWithoutItsEndGetsOne() throws IOException {
        assertThat(restore("out", "notes", mark("out", FIRST))).isEqualTo("notes\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", FOREIGN})
    void linesThatWereAnnouncedAfterTheCheckpointAreCut(String before) throws IOException {
        LineFile.Mark empty = mark("out", "");
        announce(before, SECOND, 7);
        assertThat(restore("out", before + SECOND + FIRST, empty)).isEqualTo(before);
        assertThat(restore("out", before + FIRST + SECOND, empty)).isEqualTo(before + FIRST + SECOND);
        announce(before, SECOND, 6);
        assertThat(restore("out", before + SECOND, empty)).isEqualTo(before + SECOND);
    }

    @Test
    void aNewRunReplacesAFileAndAResumedOneThatNamesItAnewDoesNot() throws IOException {
        for (String from : Arrays.asList("chk-7", null)) {
            try (LineFile file = open("out", FOREIGN, false, from)) {
                file.start();
            }
            assertThat(folder.resolve("out")).hasContent(from == null ? "" : FOREIGN);
        }
    }

    @Test
    void withoutAChecksumOnlyAKilledRunsFileOfThatNameAndShapeIsCut() throws IOException {
        LineFile.Mark mark = new LineFile.Mark("/elsewhere/out", FIRST.length(), OptionalLong.empty());
        assertThat(restore("out", FIRST + SECOND, mark)).isEqualTo(FIRST);
        assertThat(restore("other", FIRST + SECOND, mark)).isEqualTo(FIRST + SECOND);
        assertThat(restore("out", " " + FOREIGN, mark)).isEqualTo(" " + FOREIGN);
        assertThat(restore("out", FIRST + "a note\n", mark)).isEqualTo(FIRST + "a note\n");
        try (LineFile file = open("out", FOREIGN, false, "state/run-1/savepoint-1a2b")) {
            file.restore(mark, 7);
        }
        assertThat(folder.resolve("out")).hasContent(FOREIGN);
    }

    @Test
    void aStagedFileThatHasLostItsLinesIsRefused() throws IOException {
        LineFile.Mark mark = mark(".out.partial", FIRST);
        try (LineFile file = open(".out.partial", SECOND, true, "chk-7")) {
            assertThatThrownBy(() -> file.restore(mark, 7)).rootCause().hasMessageContaining("does not hold what");
        }
        assertThat(folder.resolve(".out.partial")).hasContent(SECOND);
    }

    @Test
    void aStagedFileThatHasLostItsLinesIsRefusedAfterItsFolderHasMoved() throws IOException {
        LineFile.Mark mark = mark(".out.partial", FIRST);
        LineFile.Mark moved =
                new LineFile.Mark(folder.resolve("gone/.out.partial").toString(), mark.length(), mark.checksum());
        try (LineFile file = open(".out.partial", SECOND, true, "chk-7")) {
            assertThatThrownBy(() -> file.restore(moved, 7)).rootCause().hasMessageContaining("does not hold what");
        }
    }

    private LineFile open(String name, String content, boolean staged, String from) throws IOException {
        Path path = Files.writeString(folder.resolve(name), content);
        return new LineFile(new LineFile.Spec(
                path.toString(), staged, from, folder.resolve("note").toString()));
    }

    private LineFile.Mark mark(String name, String content) throws IOException {
        try (LineFile file = open(name, content, false, null)) {
            return file.mark();
        }
    }

    private void announce(String content, String line, long checkpoint) throws IOException {
        try (LineFile file = open("out", content, false, null)) {
            file.announce(line.strip().getBytes(UTF_8), checkpoint);
        }
    }

    private String restore(String name, String content, LineFile.Mark mark) throws IOException {
        try (LineFile file = open(name, content, false, "chk-7")) {
            file.restore(mark, 7);
        }
        return Files.readString(folder.resolve(name));
    }
}
