package io.tributary.formats.ids;

import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.file.RecordFile;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the ids to block. */
public final class IdFileReader {
    private IdFileReader() {}

    /**
     * The ids of a file, in order. A line that could be a header or an id counts as an id. One that is neither goes to
     * {@link Findings#bad}.
     *
     * @throws BadInputException if the file cannot be read at all
     */
    public static <V> List<V> readAll(InputFile input, IdType<V> type, FormatOptions options, Findings findings)
            throws IOException {
        List<V> all = new ArrayList<>();
        Ids<V> ids = new Ids<>(type, warning -> {}); // damaged ids are just what such a list is for
        try (RecordFile file = RecordFile.open(input, Content.IDS, type, options, findings)) {
            RecordHandler collector = new RecordHandler() {
                @Override
                public void accept(Row row, Columns columns) throws BadRecord {
                    if (columns.vertex() == Columns.NONE) {
                        columns.check();
                    }
                    boolean single = columns.vertex() == Columns.NONE && row.width() == 1;
                    all.add(ids.read(row, single ? 0 : columns.vertex(), "the id"));
                }

                @Override
                public void refuse(BadRecord bad) {
                    findings.bad(file.reject(bad.reason()));
                }
            };
            boolean more = true;
            while (more) {
                more = file.read(Integer.MAX_VALUE, collector);
            }
        }
        return all;
    }

    /**
     * The id that a word on the command line stands for. A text id is taken exactly as it is.
     *
     * @throws IllegalArgumentException with a message for the user, if it is no id of that type
     */
    public static <V> V parseId(IdType<V> type, String id) {
        Row row = new Row();
        row.add(id, Utf8.canEncode(id) ? Row.Kind.QUOTED : Row.Kind.OTHER);
        try {
            return new Ids<>(type, warning -> {}).read(row, 0, "--block-id");
        } catch (BadRecord bad) {
            throw new IllegalArgumentException(bad.reason(), bad);
        }
    }
}
