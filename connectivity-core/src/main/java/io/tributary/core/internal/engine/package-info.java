/** What every kind of graph that fits one machine can do. */
@NullMarked
package io.tributary.core.internal.engine;

import org.jspecify.annotations.NullMarked;
