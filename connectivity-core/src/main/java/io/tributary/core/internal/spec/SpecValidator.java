package io.tributary.core.internal.spec;

import io.tributary.core.GraphKind;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import java.util.Objects;
import java.util.Optional;

/** The one check of which options go together. Its messages use the words of the face that the user has chosen. */
public final class SpecValidator {
    private SpecValidator() {}

    /** Throws as {@link #checkTypes} does, and {@link IllegalStateException} if the spec's kind of graph cannot do what it asks for. */
    public static void check(GraphSpec<?> spec, Face face) {
        checkTypes(spec, face);
        Optional<GraphOption<?>> misfit = misfit(spec, spec.kind());
        if (misfit.isPresent()) {
            throw new IllegalStateException(conflict(spec, misfit.get(), face));
        }
    }

    /** Throws {@link IllegalStateException} if ids that are no text have types, and {@link IllegalArgumentException} for a limit of no known type. */
    public static void checkTypes(GraphSpec<?> spec, Face face) {
        IdentityTypes types = spec.get(EngineOptions.TYPES);
        if (!spec.type().equals(IdType.TEXT) && !types.names().isEmpty()) {
            throw new IllegalStateException(
                    switch (face) {
                        case ENGINE -> "only text ids have types; use Connectivity.text()";
                        case OPERATOR -> "only text ids have types; use ConnectedComponents.text()";
                        case SQL -> "only text ids have types; declare the vertex as STRING";
                        case COMMAND_LINE ->
                            "--link does not go with --ids int64, since a vertex is the text TYPE:VALUE";
                    });
        }
        spec.get(EngineOptions.LIMITS).forEach(limit -> types.rank(limit.name()));
    }

    /** The first option that a graph of this kind could not have, if any. */
    public static Optional<GraphOption<?>> misfit(GraphSpec<?> spec, GraphKind kind) {
        return spec.needing(feature -> !kind.has(feature)).findFirst();
    }

    private static String conflict(GraphSpec<?> spec, GraphOption<?> misfit, Face face) {
        boolean sharded = spec.kind() == GraphKind.SHARDED;
        GraphOption<?> cause = sharded
                ? EngineOptions.SHARDS
                : spec.needing(GraphKind.Feature.DELETIONS::equals).findFirst().orElseThrow();
        boolean builder = face == Face.OPERATOR;
        String noShard = "no shard knows a whole component";
        String reason = switch (Objects.requireNonNull(misfit.needed())) {
            case DELETIONS -> "a sharded graph only grows";
            case MERGES -> "a merge may be undone; use " + EngineOptions.ASSIGNMENTS.nameOn(face);
            case MEMBERS -> builder ? "use merges() or components()" : noShard;
            case HISTORY -> sharded ? noShard : builder ? "such a graph has no past" : "a changing graph keeps no past";
            case PATHS, LIMITS -> noShard;
        };
        String kind = cause.nameOn(face);
        String other = misfit.nameOn(face);
        return switch (face) {
            case ENGINE -> "this graph cannot have both " + kind + " and " + other;
            case OPERATOR, SQL ->
                misfit.equals(EngineOptions.MERGES)
                        ? "with deletions() a merge does not last, so there is no feed of them; use assignments()"
                        : kind + " and " + other + " do not go together; " + reason;
            case COMMAND_LINE ->
                (sharded ? kind : other) + " does not go with " + (sharded ? other : kind) + ", since " + reason;
        };
    }
}
