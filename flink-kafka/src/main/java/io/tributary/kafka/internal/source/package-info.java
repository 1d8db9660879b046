/** The Flink source that reads one topic in whole polls, with their positions. Not public API. */
@NullMarked
package io.tributary.kafka.internal.source;

import org.jspecify.annotations.NullMarked;
