/** The bytes of the fields and plain values that records are made of. Savepoints hold them. */
@NullMarked
package io.tributary.flink.internal.codec;

import org.jspecify.annotations.NullMarked;
