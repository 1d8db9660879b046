/** For each kind of query, how it is read and how its answer is written. */
@NullMarked
package io.tributary.formats.queries.forms;

import org.jspecify.annotations.NullMarked;
