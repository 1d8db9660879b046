/** Measures the whole job, in processes of its own, as users run it. */
@NullMarked
package io.tributary.bench.job;

import org.jspecify.annotations.NullMarked;
