/** The engine and its baselines behind one interface. */
@NullMarked
package io.tributary.bench.engine.contender;

import org.jspecify.annotations.NullMarked;
