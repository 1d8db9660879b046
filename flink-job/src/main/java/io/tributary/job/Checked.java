package io.tributary.job;

import io.tributary.formats.BadInputException;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Passes on what a library says about a bad value as the user's mistake. */
final class Checked {
    private Checked() {}

    static <T> T option(Supplier<T> use) {
        try {
            return use.get();
        } catch (IllegalArgumentException | IllegalStateException e) {
            // The builders name a setting in camel case, where the user knows it as an option.
            String message = Pattern.compile("^([a-z]+)([A-Z][a-z]+)? is ")
                    .matcher(String.valueOf(e.getMessage()))
                    .replaceFirst(name ->
                            "--" + name.group().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
            throw new BadInputException(message);
        }
    }
}
