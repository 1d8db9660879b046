/** The {@code bench} command, and what its measurements share: statistics, scheduling and printing. */
@NullMarked
package io.tributary.bench;

import org.jspecify.annotations.NullMarked;
