package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * An output that is written all at once, as the report is.
 *
 * @param name the file, as the user knows it
 * @param path where the text goes
 * @param claimed whether the run has claimed that path and will commit it; else the writer does both
 */
public record PageFile(String name, String path, boolean claimed) implements Serializable {
    /** Another job holds the file only while it writes its own page. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** A page that a cluster's task writes, on a machine that the client may not share. */
    public static PageFile onCluster(String name) {
        return new PageFile(name, new OutputFile(name, OutputFile.Mode.IN_PLACE).path(), false);
    }

    /** Writes the whole text. */
    public void write(String text) throws IOException {
        if (claimed) {
            try (TargetStream out = TargetStream.to(new Target(name, false), path)) {
                out.write(text.getBytes(UTF_8));
                out.force();
            }
            return;
        }
        boolean roomBeside = OutputFile.hasRoomBeside(Path.of(path));
        try (OutputFile file = new OutputFile(path, roomBeside ? OutputFile.Mode.STAGED : OutputFile.Mode.IN_PLACE)) {
            file.claim(PATIENCE);
            file.page().write(text);
            OutputFile.commit(List.of(file));
        }
    }
}
