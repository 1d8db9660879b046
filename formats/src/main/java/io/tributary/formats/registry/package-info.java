/** Kafka keys and values in a schema registry's wire format, and the registry's REST protocol. */
@NullMarked
package io.tributary.formats.registry;

import org.jspecify.annotations.NullMarked;
