package io.tributary.formats.row;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a record of edges asks for, and the words for it. */
public enum Operation {
    INSERT("insert", "add", "+", "+i", "+u", "c", "r", "update_after", "update_postimage"),
    DELETE("delete", "remove", "-", "-d", "-u", "d", "deleted", "update_before", "update_preimage"),
    /** An insert that takes the place of what its row held before. */
    UPDATE("update", "u"),
    ERASE("erase"),
    BLOCK("block"),
    UNBLOCK("unblock"),
    /** The emptying of a whole table. */
    TRUNCATE("truncate", "t");

    private static final Operation[] ALL = values();

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> words;

    Operation(String... words) {
        this.words = List.of(words);
    }

    /** The operation that a field names in any letter case, or null. It allocates nothing. */
    public static @Nullable Operation in(Row row, int field) {
        for (Operation operation : ALL) {
            for (int i = 0; i < operation.words.size(); i++) {
                if (row.is(field, operation.words.get(i))) {
                    return operation;
                }
            }
        }
        return null;
    }

    /** Whether it brings an edge or a declaration. The others need no time, and only work with deletions. */
    public boolean adds() {
        return this == INSERT || this == UPDATE;
    }

    /** The usual word. */
    @Override
    public String toString() {
        return words.get(0);
    }
}
