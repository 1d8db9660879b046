package io.tributary.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.apache.flink.runtime.client.JobExecutionException;
import org.apache.flink.runtime.client.JobInitializationException;

/**
 * Tells whether a failure is Flink's way to reject a {@code -D}. Flink reads each setting where it first needs it, and
 * has no one exception for a bad value.
 */
final class RejectedSettings {
    private RejectedSettings() {}

    /** One sentence on the setting, if one is to blame for these causes, outermost first. It quotes only keys. */
    static Optional<String> explain(Map<String, String> settings, List<Throwable> causes) {
        Throwable root = causes.get(causes.size() - 1);
        String messages = causes.stream()
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n"));
        List<String> named = keys(settings, (key, value) -> messages.contains(key));
        boolean settingUp = causes.stream().noneMatch(JobExecutionException.class::isInstance)
                || causes.stream().anyMatch(JobInitializationException.class::isInstance);
        boolean rejected = named.isEmpty()
                ? settingUp && isRejection(root) && !isOurs(root)
                : isRejection(root) || root instanceof IllegalStateException;
        if (settings.isEmpty() || !rejected) {
            return Optional.empty();
        }
        List<String> suspects = Stream.of(
                        named,
                        keys(settings, (key, value) -> messages.contains(value)),
                        keys(settings, (key, value) -> sharesAWord(key + " " + value, messages)),
                        keys(settings, (key, value) -> true))
                .filter(keys -> !keys.isEmpty())
                .findFirst()
                .orElseThrow();
        Throwable clearest = causes.stream()
                .filter(UnsupportedFileSystemSchemeException.class::isInstance)
                .findFirst()
                .orElse(root);
        String reason = root instanceof ClassNotFoundException
                ? "it needs the class " + root.getMessage() + ", which is not there"
                : String.valueOf(clearest.getMessage()).lines().findFirst().orElse("");
        return Optional.of("Flink rejects the value of -D " + String.join(" or of -D ", suspects) + ": " + reason);
    }

    private static boolean sharesAWord(String setting, String messages) {
        String said = messages.toLowerCase(Locale.ROOT);
        return Stream.of(setting.toLowerCase(Locale.ROOT).split("\\W+"))
                .anyMatch(word -> word.length() > 4 && said.contains(word));
    }

    private static boolean isRejection(Throwable root) {
        return root instanceof IllegalArgumentException
                || root instanceof IllegalConfigurationException
                || root instanceof ClassNotFoundException
                || root instanceof UnsupportedFileSystemSchemeException;
    }

    private static boolean isOurs(Throwable root) {
        return Stream.of(root.getStackTrace())
                .map(StackTraceElement::getClassName)
                .dropWhile(name -> name.startsWith("java.") || name.startsWith("jdk."))
                .limit(1)
                .anyMatch(name -> name.startsWith("io.tributary."));
    }

    private static List<String> keys(Map<String, String> settings, BiPredicate<String, String> wanted) {
        return settings.entrySet().stream()
                .filter(setting -> wanted.test(setting.getKey(), setting.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
