package io.tributary.formats.typed;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.RecordHandler.PlainPairs;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;

/** The records of a file with a schema. A {@link BadRecord} from it means that nothing more can be read. */
public interface TypedRecords extends Closeable {
    /** The most bytes of a page or a block, packed or not. */
    int MAX_BLOCK = 32 << 20;

    /** The format and its codec, for the note on how the file was read. */
    String describe();

    /** Where the records go. */
    RowBuilder cells();

    /** Fills the cells with the next record, or returns false at the end. */
    boolean next() throws IOException, BadRecord;

    /** Hands over up to that many records without the cells, and returns how many. If none, {@link #next} has to go on. */
    default int nextPairs(int most, PlainPairs pairs) throws IOException, BadRecord {
        return 0;
    }

    /** What a library found wrong with some data, in a form that can be shown. */
    static BadRecord damaged(String what, Throwable cause) {
        Throwable root = cause;
        while (root.getCause() != null && root.getCause().getMessage() != null && !(root instanceof IOException)) {
            root = root.getCause();
        }
        String message =
                String.valueOf(root.getMessage()).lines().findFirst().orElse("").replaceAll("\\p{Cc}", "?");
        boolean cut = root instanceof EOFException;
        return new BadRecord(what
                + (cut
                        ? " is cut off"
                        : " is damaged"
                                + (root.getMessage() == null
                                        ? ""
                                        : " (" + message.substring(0, Math.min(message.length(), 120)) + ")")));
    }
}
