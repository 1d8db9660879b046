package io.tributary.formats.row.select;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Condition;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Holds rows to {@code --at-least}, {@code --at-most} and {@code --only}. */
public final class RowFilter {
    private final List<Condition> conditions;
    private final double[][] numbers;
    private boolean anyPassed;
    private boolean anyFailed;

    public RowFilter(List<Condition> conditions) {
        this.conditions = conditions;
        this.numbers = conditions.stream()
                .map(condition -> condition.values().stream()
                        .mapToDouble(Condition::number)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Whether a row may join its ids. It is bad if it lacks a field that is tested, or a score there is no number. */
    public boolean passes(Row row, Columns columns) throws BadRecord {
        int[] tested = columns.parts().tested();
        boolean passes = true;
        for (int i = 0; i < tested.length; i++) {
            passes &= passes(row, tested[i], conditions.get(i), numbers[i]);
        }
        anyPassed |= passes;
        anyFailed |= !passes;
        return passes;
    }

    /** Whether a deleted row had joined nothing. One that does not tell, as a bare pair does not, may have. */
    public boolean hadFailed(Row row, Columns columns) {
        try {
            return !passes(row, columns);
        } catch (BadRecord untold) {
            return false;
        }
    }

    /** The warning for input of which nothing has passed, as after a misspelt value. */
    public Optional<String> warning() {
        return anyFailed && !anyPassed
                ? Optional.of("no row passes "
                        + conditions.stream().map(Condition::toString).collect(Collectors.joining(" "))
                        + ", so none joins anything")
                : Optional.empty();
    }

    private static boolean passes(Row row, int field, Condition condition, double[] numbers) throws BadRecord {
        if (!row.has(field)) {
            throw new BadRecord("the record has no " + BadRecord.quote(condition.field()) + ", which "
                    + condition.kind() + " names");
        }
        String text = row.text(field);
        double value = Condition.number(text);
        if (condition.kind() == Condition.Kind.ONLY) {
            // A label that pandas wrote as 1.0 is 1, but long ids that round to one double differ.
            return condition.values().contains(text)
                    || (Math.abs(value) < 1e15 && Arrays.stream(numbers).anyMatch(number -> number == value));
        }
        if (Double.isNaN(value)) {
            throw new BadRecord(BadRecord.quote(condition.field()) + " is " + BadRecord.quote(text) + ", and "
                    + condition.kind() + " needs a number");
        }
        return condition.kind() == Condition.Kind.AT_LEAST ? value >= numbers[0] : value <= numbers[0];
    }
}
