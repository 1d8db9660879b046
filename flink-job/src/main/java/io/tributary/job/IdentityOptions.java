package io.tributary.job;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Links;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options for events with typed ids, and for limits. */
final class IdentityOptions {
    @Option(
            names = "--link",
            paramLabel = "FIELD,...",
            description =
                    "A record is an event that links the ids in these columns or dotted paths. A field's last name is its type, or write TYPE=FIELD. Types rank in this order.")
    List<String> link = new ArrayList<>();

    @Option(
            names = "--lower-case",
            paramLabel = "TYPE",
            description = "Put this type's values in lower case, in edges and queries. May be repeated.")
    List<String> lowerCase = new ArrayList<>();

    @Option(
            names = "--limit",
            paramLabel = "TYPE=N",
            description = "No component holds more than N ids of this type. May be repeated.")
    List<String> limits = new ArrayList<>();

    /** What {@code --link} asks of the readers, if it is given. */
    @Nullable
    Links links() {
        if (link.isEmpty()) {
            if (!limits.isEmpty() || !lowerCase.isEmpty()) {
                throw new BadInputException((limits.isEmpty() ? "--lower-case" : "--limit")
                        + " names a type, and the type is unknown without --link");
            }
            return null;
        }

        Links links = Checked.option(() -> Links.parse(String.join(",", link), lowerCase));
        List<String> plainIds = links.fields().stream()
                .filter(field -> field.type().matches("(?i)_?(id|uuid|key)")
                        && field.name().endsWith("." + field.type())
                        && !String.join(",", link).contains("=" + field.name()))
                .map(Links.Field::name)
                .toList();
        if (plainIds.size() > 1) {
            LoggerFactory.getLogger(IdentityOptions.class)
                    .warn(
                            "--link takes a type from the last name of each of {}, so equal values are one vertex; to keep them apart, write TYPE=FIELD",
                            plainIds);
        }
        return links;
    }

    /** A spec with the types and their limits. */
    <V> GraphSpec<V> addTo(GraphSpec<V> graph, @Nullable Links links) {
        IdentityTypes types = links == null ? IdentityTypes.NONE : links.types();
        Map<String, Limit> byType = new TreeMap<>();
        for (String given : limits) {
            int equals = given.lastIndexOf('=');
            if (equals < 0 || !given.substring(equals + 1).strip().matches("0*[1-9]\\d{0,8}")) {
                throw new BadInputException(
                        "--limit must be TYPE=N, with N from 1 to 999999999, but is " + BadRecord.quote(given));
            }
            String type = given.substring(0, equals).strip();
            Links.known("--limit", type, types);
            if (byType.put(
                            type,
                            new Limit(
                                    type,
                                    Integer.parseInt(given.substring(equals + 1).strip())))
                    != null) {
                throw new BadInputException("--limit names the type " + BadRecord.quote(type) + " twice");
            }
        }
        return graph.with(EngineOptions.TYPES, types).with(EngineOptions.LIMITS, List.copyOf(byType.values()));
    }
}
