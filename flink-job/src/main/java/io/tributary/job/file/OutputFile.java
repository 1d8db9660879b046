package io.tributary.job.file;

import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that a local run writes. A bounded run writes beside it and renames at the end, so that a failed run leaves
 * it as it was. A live run has no end, and writes it in place.
 */
public final class OutputFile {
    private final Path target;
    private final Path written;

    /**
     * Checks that the file can be written, and does not touch it yet.
     *
     * @throws BadInputException if it cannot
     */
    public OutputFile(String name, boolean bounded) {
        Path path = SourceFile.isUri(name) ? local(name) : Path.of(name).toAbsolutePath();
        if (Files.isDirectory(path)) {
            throw new BadInputException(name + " is a directory; a local run writes one file, so name that");
        }
        target = isDevice(path) ? path : realPath(path);
        written =
                (bounded && !isDevice(path)) ? target.resolveSibling("." + target.getFileName() + ".partial") : target;
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(name + ": the directory " + folder + " does not exist");
        }
        if ((Files.exists(target) && !Files.isWritable(target))
                || (!Files.exists(written) && !Files.isWritable(folder))) {
            throw new BadInputException(name + ": permission denied");
        }
    }

    /** The path without links, as far as it exists. */
    public static Path realPath(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : realPath(parent).resolve(absolute.getFileName()).normalize();
        }
    }

    /** Whether it is a pipe, a terminal or the like, which can be neither cut nor replaced. */
    public static boolean isDevice(Path path) {
        return path.toString().matches("/dev/(stdout|stderr|fd/.*)|/proc/.*")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Where the job is to write. */
    public String path() {
        return written.toString();
    }

    /** An operator that writes lines there. */
    public LineWriter writer(@Nullable String header, Resumption resumption) {
        return new LineWriter(new LineFile.Spec(path(), isStaged(), resumption), header);
    }

    /** An operator that writes components there, as Parquet. */
    public <V> ParquetWriter<V> parquetWriter(IdType<V> ids) {
        if (!isStaged()) {
            throw new BadInputException(
                    target + ": Parquet is written to a regular file, and not to a pipe or a device");
        }
        return new ParquetWriter<>(new LineFile.Spec(path(), true, new Resumption(null, null)), ids);
    }

    /** Puts what was written in the file's place. */
    public void commit() throws IOException {
        if (isStaged()) {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
            }
            Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Removes what was written and not committed. */
    public void discard() throws IOException {
        if (isStaged()) {
            Files.deleteIfExists(written);
        }
    }

    private boolean isStaged() {
        return !written.equals(target);
    }

    private static Path local(String uri) {
        if (!uri.startsWith("file:")) {
            throw new BadInputException(uri + ": this output must be a file on the machine that writes it");
        }
        return Path.of(URI.create(uri));
    }
}
