package io.tributary.core.internal.joins;

import io.tributary.core.internal.UnionFind;
import java.util.Arrays;

/**
 * The labels that a batch has ended.
 *
 * @param ceased the labels
 * @param sizes the sizes of their components before the batch, if those were asked for
 * @param into their labels after it
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Merges(int[] ceased, int[] sizes, int[] into) {
    public static final Merges UNTRACKED = new Merges(new int[0], new int[0], new int[0]);

    /** Applies crossings to the forest that they were found in. */
    public static Merges apply(Crossings crossings, UnionFind sets, boolean withSizes) {
        int[] ceased = crossings.labelOfPart().clone();
        int[] sizes = new int[withSizes ? ceased.length : 0];
        Arrays.setAll(sizes, part -> sets.size(ceased[part]));
        sets.bulkUpdate(crossings.labels(), crossings.count());
        int[] into = new int[ceased.length];
        sets.bulkLabel(ceased, ceased.length, into);
        int count = 0;
        for (int part = 0; part < ceased.length; part++) {
            if (into[part] != ceased[part]) {
                if (withSizes) {
                    sizes[count] = sizes[part];
                }
                ceased[count] = ceased[part];
                into[count++] = into[part];
            }
        }
        return new Merges(Arrays.copyOf(ceased, count), sizes, into);
    }

    public int count() {
        return ceased.length;
    }
}
