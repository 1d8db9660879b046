package io.tributary.formats;

import java.io.IOException;
import java.io.InputStream;

/** A file on any file system. */
public interface InputFile {
    /** What messages call it. */
    String name();

    /** A new stream of its bytes, from the start. The caller closes it. */
    InputStream open() throws IOException;
}
