/** Avro: container files, and single records. */
@NullMarked
package io.tributary.formats.avro;

import org.jspecify.annotations.NullMarked;
