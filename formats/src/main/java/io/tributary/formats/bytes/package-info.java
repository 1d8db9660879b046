/** Searches, checks and unpacks bytes, and knows other formats by how they start. */
@NullMarked
package io.tributary.formats.bytes;

import org.jspecify.annotations.NullMarked;
