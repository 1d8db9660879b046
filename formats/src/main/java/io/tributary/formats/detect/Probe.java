package io.tributary.formats.detect;

import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.TextFile;

/**
 * All that a {@link TextFormat} may judge a file by.
 *
 * @param file the file, with its cursor after the preamble
 * @param content what it should hold
 * @param ids the type of its ids
 * @param options what the user said of it
 * @param finder finds its columns under those options
 * @param comments tells its comments, and warns of those that look like records
 * @param preamble what came before the first record
 * @param sample its first records
 */
public record Probe(
        TextFile file,
        Content content,
        IdType<?> ids,
        FormatOptions options,
        ColumnFinder finder,
        Comments comments,
        Preamble preamble,
        Sample sample) {

    /** Moves over the preamble of a file, and samples what follows. */
    public static Probe of(TextFile file, Content content, IdType<?> ids, FormatOptions options, Findings findings) {
        ColumnFinder finder = new ColumnFinder(content, options);
        Comments comments = new Comments(content, warning -> findings.warning(file.name() + ": " + warning));
        Preamble preamble = Preamble.read(file.text(), comments);
        return new Probe(file, content, ids, options, finder, comments, preamble, new Sample(file, content, finder));
    }

    /** The exception that refuses the whole file. */
    public BadInputException refusal(String cause) {
        return new BadInputException(file.name() + ": " + cause);
    }
}
