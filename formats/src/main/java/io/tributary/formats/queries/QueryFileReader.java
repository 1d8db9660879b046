package io.tributary.formats.queries;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Query;
import io.tributary.formats.BadInputException;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.file.RecordFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Reads the queries of one file in bounded memory. The same calls on the same bytes give the same queries and
 * findings. Not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
public final class QueryFileReader<V> implements Closeable {
    private final RecordFile file;
    private final QueryDecoder<V> decoder;

    /**
     * Opens the file, works out its form and sends that to {@link Findings#note}.
     *
     * @throws BadInputException if it is no list of queries, or its form is ambiguous
     */
    public QueryFileReader(InputFile input, IdType<V> type, FormatOptions options, Findings findings)
            throws IOException {
        this.file = RecordFile.open(input, Content.QUERIES, type, options, findings);
        this.decoder = new QueryDecoder<>(input.name(), type, options, findings, file);
    }

    /**
     * Handles up to {@code max} further records, and fewer once they come to about 1 MB. A bad one goes to
     * {@link Findings#badQuery}.
     *
     * @return false once the file is exhausted; that call too may have added queries
     * @throws BadInputException if the rest of the file cannot be read
     */
    public boolean read(List<Query<V>> into, int max) throws IOException {
        decoder.aim(into, null, EdgeBatch.NO_TIME);
        return file.read(max, decoder);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
