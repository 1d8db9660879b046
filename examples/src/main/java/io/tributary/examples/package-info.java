/** Short programs against each API. */
@NullMarked
package io.tributary.examples;

import org.jspecify.annotations.NullMarked;
