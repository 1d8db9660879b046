/** Writing lines to topics. */
@NullMarked
package io.tributary.job.kafka;

import org.jspecify.annotations.NullMarked;
