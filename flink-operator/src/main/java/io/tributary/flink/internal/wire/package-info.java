/** The serializers of all that passes between operators or lies in state. Savepoints hold their bytes. */
@NullMarked
package io.tributary.flink.internal.wire;

import org.jspecify.annotations.NullMarked;
