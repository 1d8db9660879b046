package io.tributary.job.file;

import org.apache.flink.core.fs.Path;

/**
 * Writes lines to a directory of part files, as a cluster must. A part appears, whole, with each checkpoint.
 *
 * @param header the first line of every part, if any
 */
public record PartFiles(@Nullable String header) implements BulkWriter.Factory<Line> {
    /** A sink into a directory on any of Flink's file systems. */
    public FileSink<Line> sink(String directory) {
        Path path = SourceFile.isUri(directory) ? new Path(directory) : Path.fromLocalFile(new File(directory).getAbsoluteFile());
        return FileSink.forBulkFormat(path, this).withBucketAssigner(new BasePathBucketAssigner<>()).build();
    }

    @Override
    public BulkWriter<Line> create(FSDataOutputStream part) throws IOException {
        OutputStream out = new BufferedOutputStream(part, 1 << 16);
        if (header != null) {
            out.write((header + "\n").getBytes(UTF_8));
        }
        return new BulkWriter<>() {
            @Override
            public void addElement(Line line) throws IOException {
                out.write(line.value());
                out.write('\n');
            }

            @Override
            public void flush() throws IOException {
                out.flush();
            }

            @Override
            public void finish() throws IOException {
                out.flush();
            }
        };
    }
}
