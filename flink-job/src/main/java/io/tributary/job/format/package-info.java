/** Reads edges and queries from files and records. Knows neither Flink's runtime nor Kafka. */
@NullMarked
package io.tributary.job.format;

import org.jspecify.annotations.NullMarked;
