/** What files and topics have in common as sources: turning their bytes into edges, queries and rejects. */
@NullMarked
package io.tributary.job.source;

import org.jspecify.annotations.NullMarked;
