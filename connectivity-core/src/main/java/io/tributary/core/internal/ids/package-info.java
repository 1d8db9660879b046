/** Ids in primitive form, and the dictionary that numbers them. Nothing here is promised to stay. */
@NullMarked
package io.tributary.core.internal.ids;

import org.jspecify.annotations.NullMarked;
