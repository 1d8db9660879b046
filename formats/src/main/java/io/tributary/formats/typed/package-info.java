/** What the formats with a schema share: their fields get fixed places in a row, and their values become text. */
@NullMarked
package io.tributary.formats.typed;

import org.jspecify.annotations.NullMarked;
