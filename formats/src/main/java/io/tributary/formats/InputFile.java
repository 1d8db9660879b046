package io.tributary.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** A file on any file system. */
public interface InputFile {
    /** What messages call it. */
    String name();

    /** A new stream of its bytes, from the start. The caller closes it. */
    InputStream open() throws IOException;

    /** A new stream of its bytes from a position on. */
    default InputStream openAt(long position) throws IOException {
        InputStream in = open();
        try {
            in.skipNBytes(position);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Its length in bytes. */
    default long size() throws IOException {
        try (InputStream in = open()) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }

    /** Some of the other files of its directory, in order of name: the first few, and those {@linkplain #isNamedForAHeader named for a header}. */
    default List<InputFile> siblings() {
        return List.of();
    }

    /** Its name without the directories. */
    default String baseName() {
        return name().substring(name().lastIndexOf('/') + 1);
    }

    /** Whether its name suggests that it holds the header of the files beside it. */
    default boolean isNamedForAHeader() {
        return baseName().matches("(?i).*header.*|(schema|columns|fields)(\\.\\w+)?");
    }
}
