/** What decides, edge by edge, whether two components may be joined. */
@NullMarked
package io.tributary.core.internal.limits;

import org.jspecify.annotations.NullMarked;
