package io.tributary.job.file;

import io.tributary.flink.Progress;
import io.tributary.formats.BadInputException;
import io.tributary.formats.InputFile;
import io.tributary.formats.output.Line;
import io.tributary.job.source.Intake;
import io.tributary.job.source.Tally;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/** The reader of a {@link FilesSource}. */
final class FilesReader<T> implements SourceReader<Parsed<T, Line>, FilesSplit> {
    private static final int RECORDS_AT_ONCE = 8192;
    private static final int SIBLINGS = 8;

    private final FilesSource<T> source;
    private final Tally tally;
    private final Counter bytesIn;
    private final Map<String, List<SourceFile>> directories;
    private Intake.@Nullable Cursor<T> cursor;
    private int file;
    private long read;

    /** More than {@link #read} while a restored reader makes its way back to its saved position. */
    private long sent;

    FilesReader(FilesSource<T> source, Counters counters) {
        this.source = source;
        this.directories = source.files().stream()
                .collect(Collectors.groupingBy(
                        SourceFile::directory, Collectors.collectingAndThen(Collectors.toList(), FilesReader::sample)));
        this.tally = new Tally(source.badRecords(), counters);
        this.bytesIn = counters.named("bytesRead");
    }

    /** The few files of a directory that are looked at to detect the format of the others. */
    private static List<SourceFile> sample(List<SourceFile> files) {
        return Stream.concat(
                        files.stream().limit(SIBLINGS),
                        files.stream().filter(SourceFile::isNamedForAHeader).limit(SIBLINGS))
                .distinct()
                .toList();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Parsed<T, Line>> output) {
        return next(output::collect) ? InputStatus.MORE_AVAILABLE : InputStatus.END_OF_INPUT;
    }

    /** Hands over the next stretch, if there is one to send, and returns whether more may follow. */
    boolean next(Consumer<Parsed<T, Line>> output) {
        if (file == source.files().size()) {
            output.accept(tally.take(source.intake().afterFiles(source.id()), Progress.NONE));
            tally.summarize(source.name());
            return false;
        }
        try {
            readOn(output);
            return true;
        } catch (BadInputException e) {
            throw new SuppressRestartsException(e);
        } catch (IOException e) {
            SourceFile failed = source.files().get(file);
            BadInputException problem = SourceFile.unreadable(failed.name(), e);
            throw SourceFile.isUri(failed.location())
                    ? problem
                    : new SuppressRestartsException(problem); // a remote store may recover
        }
    }

    private void readOn(Consumer<Parsed<T, Line>> output) throws IOException {
        if (cursor == null) {
            cursor = source.intake().open(new Counted(source.files().get(file)), source.id(), tally);
        }
        boolean again = read < sent;
        long findings = tally.count();
        Intake.Stretch<T> stretch =
                cursor.reader().read((int) Math.min(RECORDS_AT_ONCE, again ? sent - read : Long.MAX_VALUE));
        read += stretch.records() + tally.count() - findings;
        Parsed<T, Line> parsed = tally.take(stretch.items(), Progress.NONE);
        if (!again) {
            sent = read;
            output.accept(parsed);
        }
        if (stretch.last()) {
            close();
            file++;
            read = 0;
            sent = 0;
        }
    }

    @Override
    public List<FilesSplit> snapshotState(long checkpointId) {
        return List.of(new FilesSplit(file, sent));
    }

    @Override
    public void addSplits(List<FilesSplit> restored) {
        file = restored.get(0).file();
        sent = restored.get(0).records();
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return CompletableFuture.allOf();
    }

    @Override
    public void start() {}

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() throws IOException {
        if (cursor != null) {
            cursor.file().close();
            cursor = null;
        }
    }

    /** A file among those of its source, whose bytes are counted as they are read, each once however often it is opened. */
    private final class Counted implements InputFile {
        private final SourceFile input;
        private long furthest;

        Counted(SourceFile input) {
            this.input = input;
        }

        @Override
        public String name() {
            return input.name();
        }

        @Override
        public long size() throws IOException {
            return input.size();
        }

        @Override
        public List<InputFile> siblings() {
            return directories.getOrDefault(input.directory(), List.of()).stream()
                    .filter(other -> !other.equals(input))
                    .<InputFile>map(other -> other)
                    .toList();
        }

        @Override
        public InputStream open() throws IOException {
            return new FilterInputStream(input.open()) {
                private long position;

                @Override
                public int read(byte[] into, int from, int most) throws IOException {
                    int count = super.read(into, from, most);
                    position += Math.max(0, count);
                    bytesIn.inc(Math.max(0, position - furthest));
                    furthest = Math.max(furthest, position);
                    return count;
                }
            };
        }

        @Override
        public InputStream openAt(long position) throws IOException {
            return new FilterInputStream(input.openAt(position)) {
                @Override
                public int read(byte[] into, int from, int most) throws IOException {
                    int count = super.read(into, from, most);
                    bytesIn.inc(Math.max(0, count));
                    return count;
                }
            };
        }
    }
}
