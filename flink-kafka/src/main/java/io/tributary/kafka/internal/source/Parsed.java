package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * What a source made of a stretch of its input. A Flink source has one output, so a later operator splits this up.
 *
 * @param items blocks of edges, or queries
 * @param rejects what was left out
 * @param errors the answers to queries that could not be read
 * @param ends where all edge sources ended at a moment after this stretch was read, or {@link Progress#NONE}
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 */
public record Parsed<T, R>(List<T> items, List<R> rejects, List<R> errors, Progress ends) {
    /** Flink's description of the type, which needs no Kryo. */
    @SuppressWarnings("unchecked") // a class literal cannot name T
    public static <T, R> TypeInformation<Parsed<T, R>> type(TypeInformation<T> item, TypeInformation<R> aside) {
        return Types.POJO(
                (Class<Parsed<T, R>>) (Class<?>) Parsed.class,
                Map.ofEntries(
                        Map.entry("items", Types.LIST(item)),
                        Map.entry("rejects", Types.LIST(aside)),
                        Map.entry("errors", Types.LIST(aside)),
                        Map.entry("ends", TypeInformation.of(Progress.class))));
    }
}
