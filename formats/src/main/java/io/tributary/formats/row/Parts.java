package io.tributary.formats.row;

import io.tributary.formats.Condition;

/**
 * The fields of a row that options and checks read besides its {@link Columns}.
 *
 * @param joined if an end is made of several fields, those of {@code src}, {@code dst}, and the same two in the old row
 * @param tested the field of each {@link Condition}, or {@link Columns#NONE}
 * @param verdicts the fields whose names suggest that they tell matches from non-matches
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Parts(int[][] joined, int[] tested, int[] verdicts) {
    public static final Parts ABSENT = new Parts(new int[0][], new int[0], new int[0]);

    static Parts of(int[][] joined, int[] tested, int[] verdicts) {
        return joined.length + tested.length + verdicts.length == 0 ? ABSENT : new Parts(joined, tested, verdicts);
    }
}
