/** Incremental connected components on one machine. Start at {@link io.tributary.core.Connectivity}. */
@NullMarked
package io.tributary.core;

import org.jspecify.annotations.NullMarked;
