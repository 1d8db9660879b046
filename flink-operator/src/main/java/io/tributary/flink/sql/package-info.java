/** The table of vertex to component, for Flink's Table API. In SQL it is the connector {@code tributary}. */
@NullMarked
package io.tributary.flink.sql;

import org.jspecify.annotations.NullMarked;
