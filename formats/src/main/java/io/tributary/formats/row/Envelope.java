package io.tributary.formats.row;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a change event keeps a row and its earlier state. Each place is the start of a dotted path, with its last dot.
 *
 * @param root where the event's own fields are, such as its operation
 * @param row where the row is
 * @param old where the earlier state is
 * @param partial whether the earlier state holds only the fields that changed
 */
record Envelope(String root, String row, String old, boolean partial) {
    /** Where Kafka Connect puts a value or a key when it sends the schema along. */
    static final String PAYLOAD = "payload.";

    private static final Pattern ROOTED = Pattern.compile("(?i)(.*?\\.)(after|data|fullDocument)\\..*");

    /** Debezium's, Maxwell's and MongoDB's: at the top, under a schema, and wherever the given columns point to one. */
    static List<Envelope> known(List<String> columns) {
        Stream<String> given =
                columns.stream().map(ROOTED::matcher).filter(Matcher::matches).map(path -> path.group(1));
        return Stream.concat(Stream.of("", PAYLOAD), given)
                .distinct()
                .flatMap(root -> Stream.of(
                        new Envelope(root, root + "after.", root + "before.", false),
                        new Envelope(root, root + "data.", root + "old.", true),
                        new Envelope(root, root + "fullDocument.", root + "fullDocumentBeforeChange.", false)))
                .toList();
    }

    boolean isInRow(String path) {
        return startsWith(path, row);
    }

    boolean isInOld(String path) {
        return startsWith(path, old);
    }

    /** Whether the fields hold an earlier state and no row, as those of a delete do. */
    boolean hasOnlyOld(List<String> fields) {
        return !partial
                && fields.stream().anyMatch(this::isInOld)
                && fields.stream().noneMatch(this::isInRow);
    }

    /** The path that a field of the earlier state has in the row. Any other stays as it is. */
    String asInRow(String path) {
        return isInOld(path) ? row + path.substring(old.length()) : path;
    }

    /** The name within the row of a field that {@link #isInRow}. */
    String within(String path) {
        return path.substring(row.length());
    }

    private static boolean startsWith(String path, String prefix) {
        return path.regionMatches(true, 0, prefix, 0, prefix.length());
    }
}
