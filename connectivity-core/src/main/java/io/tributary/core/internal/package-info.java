/** The engine's working parts. Nothing here is promised to stay. */
@NullMarked
package io.tributary.core.internal;

import org.jspecify.annotations.NullMarked;
