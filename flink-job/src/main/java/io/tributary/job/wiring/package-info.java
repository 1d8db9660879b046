/** Turns a plan into sources, a graph and sinks. */
@NullMarked
package io.tributary.job.wiring;

import org.jspecify.annotations.NullMarked;
