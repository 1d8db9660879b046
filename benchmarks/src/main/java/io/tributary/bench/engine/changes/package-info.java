/** {@code bench engine --suite changes}: the graph that loses edges. {@code ChangeSuite} lists what is measured. */
@NullMarked
package io.tributary.bench.engine.changes;

import org.jspecify.annotations.NullMarked;
