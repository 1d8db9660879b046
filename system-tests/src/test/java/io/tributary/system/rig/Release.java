package io.tributary.system.rig;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The last release, as {@code .ci/build-release} builds it. */
public final class Release {
    private static final Path ROOT = Path.of(System.getProperty("tributary.root"), "target/release");

    private Release() {}

    /** A file of its build. Without that build, the test is skipped. */
    public static Path file(String path) {
        assumeTrue(Files.exists(ROOT.resolve("built")), "the release is not built; run .ci/build-release");
        return ROOT.resolve(path);
    }
}
