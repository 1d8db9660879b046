package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The file of the HTML report, which is written all at once.
 *
 * @param name the file, as the user knows it
 * @param path where the text goes
 * @param claimed whether the run has claimed that path and will commit it; else the writer does both
 */
public record ReportFile(String name, String path, boolean claimed) implements Serializable {
    /** Another job holds the file only while it writes its own report. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** A report that a cluster's task writes, on a machine that the client may not share. */
    public static ReportFile onCluster(String name) {
        return new ReportFile(name, new OutputFile(name, OutputFile.Mode.IN_PLACE).path(), false);
    }

    /** Writes the whole text. */
    public void write(String text) throws IOException {
        if (claimed) {
            try (RetryingOutputStream out = RetryingOutputStream.to(new WritePolicy(name, false), path)) {
                out.write(text.getBytes(UTF_8));
                out.force();
            }
            return;
        }
        boolean roomBeside = OutputFile.hasRoomBeside(Path.of(path));
        try (OutputFile file = new OutputFile(path, roomBeside ? OutputFile.Mode.STAGED : OutputFile.Mode.IN_PLACE)) {
            file.claim(PATIENCE);
            file.report().write(text);
            OutputFile.commit(List.of(file));
        }
    }
}
