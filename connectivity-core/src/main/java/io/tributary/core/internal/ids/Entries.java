package io.tributary.core.internal.ids;

import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * A batch as the engines see it.
 *
 * @param ends two ids for each entry
 * @param declared the entries that are a vertex and no edge
 * @param times gives an entry's time
 * @param changes the operations and keys
 */
public record Entries(IdList ends, BitSet declared, IntToLongFunction times, Changes changes) {
    public int size() {
        return ends.size() >> 1;
    }
}
