package io.tributary.formats.edges;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.ChangeColumns;
import io.tributary.formats.row.ChangeColumns.Kind;
import io.tributary.formats.row.ChangeColumns.Sign;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.Operation;
import io.tributary.formats.row.Row;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a row asks for. The most trusted sign that names an operation decides; without one, the row's form does.
 * Where a less trusted sign could mean that something is to be taken out, the row is bad, and is never just added.
 */
final class OperationReader {
    private final boolean deletions;
    private final Consumer<String> warnings;
    private boolean warned;

    OperationReader(boolean deletions, Consumer<String> warnings) {
        this.deletions = deletions;
        this.warnings = warnings;
    }

    /** The operation of a row, found without allocation. Without deletions, it is one that {@link Operation#adds}. */
    Operation read(Row row, Columns columns) throws BadRecord {
        ChangeColumns change = columns.change();
        Operation operation = change.signs().isEmpty() ? null : stated(row, columns);
        if (operation == null) {
            operation = change.gone()
                    ? Operation.DELETE
                    : row.isEmpty(change.old().witness()) ? Operation.INSERT : Operation.UPDATE;
        }
        if (!deletions && (change.gone() || !operation.adds())) {
            throw new BadRecord(BadRecord.DELETION);
        }
        if (change.gone() && operation.adds()) {
            throw new BadRecord("the " + operation + " has an old row and no new one");
        }
        return operation;
    }

    private @Nullable Operation stated(Row row, Columns columns) throws BadRecord {
        Operation stated = null;
        for (int i = 0; i < columns.change().signs().size(); i++) {
            Sign sign = columns.change().signs().get(i);
            if (sign.field() == Columns.NONE) {
                warnOfMissing(sign);
            }
            Operation said = row.isEmpty(sign.field()) ? null : said(row, sign, columns);
            if (said != null && !said.adds()) {
                // A row that is marked as deleted comes in an insert or an update, so that is no contradiction.
                if (stated != null && deletions && sign.kind().compareTo(Kind.DELETED) < 0) {
                    throw new BadRecord(holding(row, sign) + ", but the operation is " + stated
                            + "; if that field holds the operation, pass --op-column");
                }
                return said;
            }
            stated = stated == null ? said : stated;
        }
        return stated;
    }

    /** What one sign that is not empty says, or null if nothing. */
    private @Nullable Operation said(Row row, Sign sign, Columns columns) throws BadRecord {
        int field = sign.field();
        return switch (sign.kind()) {
            case OPERATION -> named(row, field);
            case LIKELY, POSSIBLE -> hinted(row, sign, columns);
            case UNNAMED -> {
                boolean letter = row.length(field) == 1 && !row.is(field, "+") && !row.is(field, "-");
                if (!letter && Operation.in(row, field) != null) {
                    throw new BadRecord("field " + sign.name() + " is " + BadRecord.quote(row.text(field))
                            + "; if that is the operation, pass --op-column " + sign.name() + ", or else --columns");
                }
                yield null;
            }
            case DELETED -> isTrue(row, field) ? Operation.DELETE : null;
            case DELETED_AT -> Ids.isVacant(row, field) || row.is(field, "null") ? null : Operation.DELETE;
        };
    }

    private @Nullable Operation named(Row row, int field) throws BadRecord {
        Operation operation = Operation.in(row, field);
        if (operation == null && deletions) {
            throw new BadRecord("the operation " + BadRecord.quote(row.text(field))
                    + " is unknown; use insert, delete, update, erase, block or unblock");
        }
        return operation;
    }

    /** A word in a field that may as well name events, such as one user's {@code block} of another. */
    private @Nullable Operation hinted(Row row, Sign sign, Columns columns) throws BadRecord {
        boolean likely = sign.kind() == Kind.LIKELY;
        Operation word = row.is(sign.field(), "replace") ? Operation.UPDATE : Operation.in(row, sign.field());
        if (word == null) {
            return null;
        }
        boolean believed = switch (word) {
            case INSERT, UPDATE -> likely;
            case DELETE -> likely || !row.is(sign.field(), "-");
            case TRUNCATE -> likely || !deletions;
            case ERASE, BLOCK, UNBLOCK -> !deletions && columns.src() == Columns.NONE;
        };
        if (!believed && deletions && !word.adds()) {
            throw new BadRecord(holding(row, sign) + "; if that field holds the operation, pass --op-column");
        }
        return believed ? word : null;
    }

    private void warnOfMissing(Sign sign) {
        if (!warned) {
            warned = true;
            warnings.accept("--op-column names " + BadRecord.quote(sign.name())
                    + ", which a record lacks; such records are read as if the option were not given");
        }
    }

    private static boolean isTrue(Row row, int field) {
        return row.is(field, "true")
                || row.is(field, "1")
                || row.is(field, "t")
                || row.is(field, "y")
                || row.is(field, "yes");
    }

    private static String holding(Row row, Sign sign) {
        return BadRecord.quote(sign.name()) + " is " + BadRecord.quote(row.text(sign.field()));
    }
}
