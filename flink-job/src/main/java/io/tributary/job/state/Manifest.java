package io.tributary.job.state;

import io.tributary.job.plan.Facts;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The {@code run.properties} of one run.
 *
 * <pre>
 * format       the format version
 * state        started, saved (it has left a checkpoint) or finished
 * fact.KEY     each of the {@link Facts}
 * token        since version 2: see {@link Run#jobToken}
 * submission   since version 2: see {@link Run#submission}
 * </pre>
 */
final class Manifest {
    private static final String FILE = "run.properties";
    private static final String FORMAT = "format";
    private static final String STATE = "state";
    private static final String FACT = "fact.";
    private static final String TOKEN = "token";
    private static final String SUBMISSION = "submission";
    private static final String VERSION = "2";

    private final Path run;
    private final Properties values = new Properties();

    /** How far a run has come. */
    enum Stage {
        STARTED,
        SAVED,
        FINISHED
    }

    private Manifest(Path run) {
        this.run = run;
    }

    /** The manifest in a run's directory, which is empty if the file is missing. */
    static Manifest read(Path run) throws IOException {
        Manifest manifest = new Manifest(run);
        if (Files.exists(run.resolve(FILE))) {
            try (InputStream in = Files.newInputStream(run.resolve(FILE))) {
                manifest.values.load(in);
            } catch (IllegalArgumentException damaged) {
                manifest.values.clear();
            }
        }
        return manifest;
    }

    /** The manifest of a new run, not yet written. */
    static Manifest of(Run run) {
        Manifest manifest = new Manifest(run.path());
        run.facts().descriptions().forEach((key, fact) -> manifest.values.setProperty(FACT + key, fact));
        manifest.values.setProperty(FORMAT, VERSION);
        manifest.values.setProperty(TOKEN, run.jobToken());
        manifest.values.setProperty(SUBMISSION, run.submission());
        return manifest;
    }

    boolean exists() {
        return values.containsKey(FORMAT);
    }

    /** Why this release cannot read the run, if it cannot. */
    Optional<String> unreadable() {
        String format = values.getProperty(FORMAT, VERSION);
        return List.of("1", VERSION).contains(format)
                ? Optional.empty()
                : Optional.of("it has format version " + format + ", and needs a newer release");
    }

    boolean isVersion1() {
        return "1".equals(values.getProperty(FORMAT));
    }

    boolean is(Stage stage) {
        return stage.name().equalsIgnoreCase(values.getProperty(STATE));
    }

    boolean isOf(Run run) {
        return run.submission().equals(values.getProperty(SUBMISSION));
    }

    Optional<String> jobToken() {
        return Optional.ofNullable(values.getProperty(TOKEN)).filter(token -> token.matches("\\w+"));
    }

    Map<String, String> facts() {
        return values.stringPropertyNames().stream()
                .filter(key -> key.startsWith(FACT))
                .collect(Collectors.toMap(key -> key.substring(FACT.length()), values::getProperty));
    }

    void write(Stage stage) throws IOException {
        values.setProperty(STATE, stage.name().toLowerCase(Locale.ROOT));
        Path draft = Files.createDirectories(run).resolve(FILE + ".partial");
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            values.store(out, null);
            out.getFD().sync();
        }
        Files.move(draft, run.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    }
}
