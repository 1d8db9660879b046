/** Ids with types, and the limits that keep a component from growing without bound. */
@NullMarked
package io.tributary.core.identity;

import org.jspecify.annotations.NullMarked;
