/** Kafka topics as sources and as targets. */
@NullMarked
package io.tributary.job.kafka;

import org.jspecify.annotations.NullMarked;
