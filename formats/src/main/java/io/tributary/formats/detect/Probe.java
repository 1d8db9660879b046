package io.tributary.formats.detect;

import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.TextFile;
import java.util.function.Consumer;

/**
 * All that a {@link TextFormat} may judge a file by.
 *
 * @param input where it is
 * @param file the file, with its cursor after the preamble
 * @param content what it should hold
 * @param ids the type of its ids
 * @param options what the user said of it
 * @param finder finds its columns under those options
 * @param comments tells its comments, and warns of those that look like records
 * @param warnings takes warnings about the file
 * @param preamble what came before the first record
 * @param sample its first records
 */
public record Probe(
        InputFile input,
        TextFile file,
        Content content,
        IdType<?> ids,
        FormatOptions options,
        ColumnFinder finder,
        Comments comments,
        Consumer<String> warnings,
        Preamble preamble,
        Sample sample) {
    /** Moves over the preamble of a file, and samples what follows. */
    public static Probe of(
            InputFile input,
            TextFile file,
            Content content,
            IdType<?> ids,
            FormatOptions options,
            Consumer<String> warn) {
        ColumnFinder finder = new ColumnFinder(content, options);
        Consumer<String> warnings = warning -> warn.accept(file.name() + ": " + warning);
        Comments comments = new Comments(content, options, warnings);
        Preamble preamble = Preamble.read(file.text(), comments);
        Sample sample = new Sample(file, content, options, finder);
        return new Probe(input, file, content, ids, options, finder, comments, warnings, preamble, sample);
    }

    /** The same for a file that has just been {@linkplain TextFile#rewrite rewritten}. */
    public Probe again() {
        comments.skipped(preamble.lastComment(), preamble.lastLine());
        Preamble newPreamble = Preamble.read(file.text(), comments);
        Sample newSample = new Sample(file, content, options, finder);
        return new Probe(input, file, content, ids, options, finder, comments, warnings, newPreamble, newSample);
    }

    /** The exception that refuses the whole file. */
    public BadInputException refusal(String cause) {
        return new BadInputException(file.name() + ": " + cause);
    }
}
