/** Kafka topics as the edges and queries of a graph, with write-then-ask answers. Start at {@link io.tributary.kafka.KafkaInputs}. */
@NullMarked
package io.tributary.kafka;

import org.jspecify.annotations.NullMarked;
