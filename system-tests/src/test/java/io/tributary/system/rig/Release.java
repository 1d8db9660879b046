package io.tributary.system.rig;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** A release, as {@code .ci/build-release} builds it. JUnit makes one of an argument that names its commit. */
public record Release(String commit) {
    /** A file of its build. Without that build, the test is skipped. */
    public Path file(String path) {
        Path root = Path.of(System.getProperty("tributary.root"), "target/releases", commit);
        assumeTrue(
                Files.exists(root.resolve("built")), "the release " + commit + " is not built; run .ci/build-release");
        return root.resolve(path);
    }
}
