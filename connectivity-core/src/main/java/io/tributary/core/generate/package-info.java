/** Seeded streams of edges, for tests, demos and benchmarks. */
@NullMarked
package io.tributary.core.generate;

import org.jspecify.annotations.NullMarked;
