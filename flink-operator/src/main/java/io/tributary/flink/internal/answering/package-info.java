/** Decides when a query may be answered, keeps it until then, and answers it. */
@NullMarked
package io.tributary.flink.internal.answering;

import org.jspecify.annotations.NullMarked;
