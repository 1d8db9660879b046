package io.tributary.formats.json;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Columns;
import java.util.Collection;
import java.util.List;

/** Reads one JSON value after another into a row. */
public interface JsonReader {
    /** Reads a value from valid UTF-8 if it is of the plainest kind, and returns whether it was. */
    boolean readPlain(byte[] bytes, int from, int to);

    /** Reads any value. */
    void read(String json) throws BadRecord;

    /** The names of the fields of the value that was read last. */
    List<String> names();

    /** Their columns. */
    Columns columns();

    /** Some of the names that values have had so far. */
    default Collection<String> namesSeen() {
        return names();
    }
}
