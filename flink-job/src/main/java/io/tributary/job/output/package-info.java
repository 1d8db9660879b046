/** Writes results as lines of JSON or CSV. Knows neither Flink's runtime nor Kafka. */
@NullMarked
package io.tributary.job.output;

import org.jspecify.annotations.NullMarked;
