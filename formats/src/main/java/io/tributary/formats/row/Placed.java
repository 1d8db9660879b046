package io.tributary.formats.row;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The columns of rows without names, which depend on nothing but their width.
 *
 * @param pair those of a row with no field to spare
 * @param triple those of a row with one
 * @param wider those of any other
 * @param pairWidth the widest row of the first kind
 * @param tripleWidth the widest of the second
 */
record Placed(Columns pair, Columns triple, Columns wider, int pairWidth, int tripleWidth) {
    /** The same for any width, since options say where everything is. */
    static Placed given(Columns columns) {
        return new Placed(columns, columns, columns, 0, 0);
    }

    /** The ends are the first two fields that no option claims, and a time that none names is the third of three. */
    static Placed guessed(ChangeFinder changes, TimeFinder times) {
        int time = times.position();
        int[] free = IntStream.range(0, 7)
                .filter(i -> !changes.claims(i) && i != time)
                .toArray();
        Columns pair = Columns.ends(free[0], free[1], time).with(changes.byPosition(List.of()));
        if (time != Columns.NONE) {
            return given(pair);
        }
        ChangeColumns doubted = changes.byPosition(List.of(free[0], free[2]));
        String problem =
                times.timed() ? "cannot tell which field is the time; choose with --columns SRC,DST,TIME" : null;
        return new Placed(
                pair,
                Columns.ends(free[0], free[1], times.timed() ? free[2] : Columns.NONE)
                        .with(doubted),
                new Columns(free[0], free[1], Columns.NONE, Columns.NONE, problem).with(doubted),
                free[2],
                free[3]);
    }

    Placed map(UnaryOperator<Columns> change) {
        return new Placed(change.apply(pair), change.apply(triple), change.apply(wider), pairWidth, tripleWidth);
    }

    Columns of(int width) {
        return width <= pairWidth ? pair : width <= tripleWidth ? triple : wider;
    }
}
