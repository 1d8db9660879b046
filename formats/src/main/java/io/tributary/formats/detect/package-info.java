/** What a text format is given to know a file by, and what it answers. The formats are in the packages below. */
@NullMarked
package io.tributary.formats.detect;

import org.jspecify.annotations.NullMarked;
