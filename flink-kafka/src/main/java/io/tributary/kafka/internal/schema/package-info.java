/** Decodes records with a user's deserializer. Not public API. */
@NullMarked
package io.tributary.kafka.internal.schema;

import org.jspecify.annotations.NullMarked;
