/** Looks for costs that grow faster than the input, in every pair of features. */
@NullMarked
package io.tributary.bench.engine.growth;

import org.jspecify.annotations.NullMarked;
