/** Opens a file in the first format that knows it, and hands over its records. */
@NullMarked
package io.tributary.formats.file;

import org.jspecify.annotations.NullMarked;
