/** Reads edges, and changes to them, from files and from Kafka records. */
@NullMarked
package io.tributary.formats.edges;

import org.jspecify.annotations.NullMarked;
