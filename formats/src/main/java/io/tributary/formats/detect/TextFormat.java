package io.tributary.formats.detect;

import io.tributary.formats.BadInputException;
import org.jspecify.annotations.Nullable;

/** A form that a text file may have. It keeps no state: one instance judges every file. */
public interface TextFormat {
    /**
     * The layout of a file in this format, with the cursor moved past any header. For another file it is null, and the
     * cursor stays where it was.
     *
     * @throws BadInputException if the file is in this format and cannot be read, or could be read in two ways
     */
    @Nullable
    Layout detect(Probe probe);
}
