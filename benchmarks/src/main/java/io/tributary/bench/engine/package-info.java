/** {@code bench engine}: the engine alone, beside its baselines. {@code Suite} lists what is measured. */
@NullMarked
package io.tributary.bench.engine;

import org.jspecify.annotations.NullMarked;
