package io.tributary.job.source;

import io.tributary.flink.Progress;
import io.tributary.formats.output.Line;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * What a source made of a stretch of its input. A Flink source has one output, so {@link Unpack} sorts it out.
 *
 * @param items blocks of edges, or queries
 * @param rejects the lines for {@code --rejects}
 * @param errors the answers to queries that could not be read
 * @param ends where all edge sources ended at a moment after this stretch was read, or {@link Progress#NONE}
 * @param <T> the type of items
 */
public record Parsed<T>(List<T> items, List<Line> rejects, List<Line> errors, Progress ends) {
    /** Flink's description of the type, which needs no Kryo. */
    @SuppressWarnings("unchecked") // a class literal cannot name T
    public static <T> TypeInformation<Parsed<T>> type(TypeInformation<T> item) {
        TypeInformation<List<Line>> lines = Types.LIST(Types.POJO(Line.class));
        return Types.POJO(
                (Class<Parsed<T>>) (Class<?>) Parsed.class,
                Map.of(
                        "items",
                        Types.LIST(item),
                        "rejects",
                        lines,
                        "errors",
                        lines,
                        "ends",
                        TypeInformation.of(Progress.class)));
    }
}
