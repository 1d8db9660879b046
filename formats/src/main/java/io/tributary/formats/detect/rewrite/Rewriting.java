package io.tributary.formats.detect.rewrite;

import io.tributary.formats.detect.Probe;
import io.tributary.formats.text.TextFile;

/** A form of text that says no more than a table or JSON could. It keeps no state: one instance judges every file. */
public interface Rewriting {
    /** Has a file in this form {@linkplain TextFile#rewrite rewritten}, and returns whether it is one. */
    boolean apply(Probe probe);
}
