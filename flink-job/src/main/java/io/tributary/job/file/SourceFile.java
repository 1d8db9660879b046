package io.tributary.job.file;

import io.tributary.formats.BadInputException;
import io.tributary.formats.InputFile;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;

/**
 * A file to read, on this machine or on any of Flink's file systems.
 *
 * @param name what messages call it
 * @param location an absolute path, or a URI such as {@code s3://bucket/edges.csv}
 */
public record SourceFile(String name, String location) implements InputFile, Serializable {
    /** Where Delta Lake and Hudi note which files count. */
    private static final List<String> TABLE_LOGS = List.of("_delta_log", ".hoodie");

    /** Whether a name is for one of Flink's file systems, and not a plain path. */
    public static boolean isUri(String name) {
        return name.matches("[a-zA-Z][a-zA-Z0-9+.-]*://.*|file:/.*");
    }

    /**
     * The file of that name, or the files under that directory in order of name, without hidden ones and markers
     * such as {@code _SUCCESS}.
     *
     * @throws BadInputException if there is no such file
     */
    public static List<SourceFile> list(String name) {
        List<SourceFile> files = new ArrayList<>();
        try {
            if (isUri(name)) {
                org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(name);
                addRemote(path.getFileSystem().getFileStatus(path), files);
            } else {
                addLocal(name, Path.of(name.equals("-") ? "/dev/stdin" : name), files);
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        files.sort(Comparator.comparing(SourceFile::name));
        return files;
    }

    @Override
    public InputStream open() throws IOException {
        if (isUri(location)) {
            org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(location);
            return path.getFileSystem().open(path);
        }
        return Files.newInputStream(Path.of(location));
    }

    @Override
    public InputStream openAt(long position) throws IOException {
        if (!isUri(location)) {
            return Channels.newInputStream(FileChannel.open(Path.of(location)).position(position));
        }
        org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(location);
        FSDataInputStream in = path.getFileSystem().open(path);
        in.seek(position);
        return in;
    }

    @Override
    public long size() throws IOException {
        if (!isUri(location)) {
            return Files.size(Path.of(location));
        }
        org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(location);
        return path.getFileSystem().getFileStatus(path).getLen();
    }

    /** The start of its name, up to and with its table's directory: without those of partitions, such as {@code day=1/}. */
    String directory() {
        return name.substring(0, name.lastIndexOf('/') + 1).replaceAll("(?<=/)[^/=]+=[^/]*/", "");
    }

    /** Tells these files from any others by their content, wherever they lie. */
    public static String fingerprint(List<SourceFile> files) {
        CRC32C checksum = new CRC32C();
        long bytes = 0;
        for (SourceFile file : files) {
            try (InputStream in = new CheckedInputStream(file.open(), checksum)) {
                bytes += in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw unreadable(file.name, e);
            }
        }
        return bytes + "-" + Long.toHexString(checksum.getValue());
    }

    /** The failure to read a file, in a user's words. */
    public static BadInputException unreadable(String name, IOException cause) {
        return new BadInputException(name + ": " + reason(cause));
    }

    static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
            return "no such file or directory";
        }
        return cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
    }

    private static void addLocal(String name, Path path, List<SourceFile> files) throws IOException {
        if (Files.isDirectory(path)) {
            TABLE_LOGS.stream().filter(log -> Files.exists(path.resolve(log))).forEach(log -> refuseTable(name, log));
            try (DirectoryStream<Path> children = Files.newDirectoryStream(
                    path, child -> isData(child.getFileName().toString()))) {
                for (Path child : children) {
                    addLocal(child.toString(), child, files);
                }
            }
        } else if (Files.isRegularFile(path)) {
            files.add(new SourceFile(name, path.toRealPath().toString()));
        } else {
            files.add(new SourceFile(name, spool(path).toString()));
        }
    }

    /** A reader looks at a file more than once, which a pipe does not allow. */
    private static Path spool(Path pipe) throws IOException {
        try (InputStream in = new FileInputStream(pipe.toFile())) {
            Path copy = Files.createTempFile("tributary-", ".piped");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        }
    }

    private static void addRemote(FileStatus status, List<SourceFile> files) throws IOException {
        if (!status.isDir()) {
            files.add(
                    new SourceFile(status.getPath().toString(), status.getPath().toString()));
            return;
        }
        for (FileStatus child : status.getPath().getFileSystem().listStatus(status.getPath())) {
            if (TABLE_LOGS.contains(child.getPath().getName())) {
                refuseTable(status.getPath().toString(), child.getPath().getName());
            }
            if (isData(child.getPath().getName())) {
                addRemote(child, files);
            }
        }
    }

    private static void refuseTable(String path, String log) {
        throw new BadInputException(path + ": it has " + log
                + ", so it is a table whose files also hold rows that were deleted; export its present rows");
    }

    private static boolean isData(String fileName) {
        return !fileName.startsWith(".") && !fileName.startsWith("_");
    }
}
