/** A bounded local run without a Flink cluster round it: the same readers, graph and writers, on a few plain threads. */
@NullMarked
package io.tributary.job.direct;

import org.jspecify.annotations.NullMarked;
