/**
 * Parallel operations on sequences, each with work linear in its input. A sequence is an {@code int[]}; a sequence of
 * pairs is one of twice the length, with pair {@code i} at {@code 2 * i} and {@code 2 * i + 1}.
 */
@NullMarked
package io.tributary.core.internal.paper.primitives;

import org.jspecify.annotations.NullMarked;
