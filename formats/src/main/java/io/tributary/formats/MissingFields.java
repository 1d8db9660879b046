package io.tributary.formats;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers, over the files or records of one source, the fields of {@code --link} that none has had. */
public final class MissingFields {
    private static final int LISTED = 40;

    private final Set<String> seen = new LinkedHashSet<>();
    private @Nullable Set<String> missing;

    /** Takes in what {@link Findings#fields} was told. */
    public void add(Collection<String> missingThere, Collection<String> seenThere) {
        missing = missing == null ? new LinkedHashSet<>(missingThere) : missing;
        missing.retainAll(missingThere);
        seenThere.stream().takeWhile(name -> seen.size() <= LISTED).forEach(seen::add);
    }

    /** The warning, if one is due and has not been taken. */
    public Optional<String> takeWarning() {
        if (missing == null || missing.isEmpty()) {
            return Optional.empty();
        }
        String warning =
                "no record so far has " + listed(missing) + ", which --link names; the fields seen are " + listed(seen);
        missing.clear();
        return Optional.of(warning);
    }

    /** The first few names, for a message. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(LISTED).map(BadRecord::quote).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? ", ..." : "");
    }
}
