/** Output to topics: at least once, or in transactions that are committed with checkpoints. */
@NullMarked
package io.tributary.job.kafka;

import org.jspecify.annotations.NullMarked;
