package io.tributary.formats;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Receives what a reader meets besides good records. A reader goes on after each call, unless the call throws. */
public interface Findings {
    /** A record that cannot be read. */
    void bad(Reject reject);

    /** A query that cannot be read, with its {@code QueryId} if that much could be made out. */
    void badQuery(Reject reject, @Nullable String id);

    /** A sound edge that touches a blocked id. */
    void blocked(Reject reject);

    /** One line on how a file was read. */
    void note(String line);

    /** One line on something that looks wrong but was read as it stands. Each kind comes once for a reader. */
    void warning(String line);

    /** The fields of {@code --link} that none of a reader's records has had so far, and some that they have. */
    default void fields(Collection<String> missing, Collection<String> seen) {}
}
