/** The demo, and the broker and processes that it shares with tests and benchmarks. */
@NullMarked
package io.tributary.examples.demo;

import org.jspecify.annotations.NullMarked;
