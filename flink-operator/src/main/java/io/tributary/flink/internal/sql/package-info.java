/** The SQL connector. A planner of its own reads the edges, so that every connector and format works as it does in any table. */
@NullMarked
package io.tributary.flink.internal.sql;

import org.jspecify.annotations.NullMarked;
