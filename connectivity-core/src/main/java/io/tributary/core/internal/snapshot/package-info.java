/**
 * The frame of a snapshot: pages, the manifest, and how values are laid out in a section. It knows no feature. Each feature has
 * the numbers of its own flags and sections, which are saved state and are never used again.
 */
@NullMarked
package io.tributary.core.internal.snapshot;

import org.jspecify.annotations.NullMarked;
