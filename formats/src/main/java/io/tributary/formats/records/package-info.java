/** Cuts text into records, JSON or delimited, and hands each over as a row. */
@NullMarked
package io.tributary.formats.records;

import org.jspecify.annotations.NullMarked;
