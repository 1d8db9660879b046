/** The graph that only gains edges. */
@NullMarked
package io.tributary.core.internal.growing;

import org.jspecify.annotations.NullMarked;
