/** What a component knows beyond its id: one kind of column, and one table of them, for every kind of graph. */
@NullMarked
package io.tributary.core.internal.columns;

import org.jspecify.annotations.NullMarked;
