package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.testing.PublicApi;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the comparison with the release fails on each kind of break, and on nothing else. */
class PublicApiTest {
    private static final String RELEASED = """
            package sample;
            import org.jspecify.annotations.Nullable;
            class Base implements Cloneable {}
            public class Api extends Base implements java.io.Serializable {
                public static final int LIMIT = 1;
                public Api(int size) {}
                public java.util.List<String> names() { return null; }
                public void add(long id) {}
                void hidden() {}
                public interface Listener { void heard(); }
                public enum Mode { FAST, SLOW }
                public record Pair(int src, int dst) {}
                public static void all(int... ids) {}
                public @Nullable String find(@Nullable Long id) { return null; }
                public String first() { return ""; }
            }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public void add(long id) {}     | ''                                      | void add(long)
            public void add                 | void add                                | void add(long)
        public void add                 | @io.tributary.core.Internal public void add | void add(long)
            public void add                 | public static void add                  | void add(long)
            add(long id)                    | add(int id)                             | void add(long)
            add(long id)                    | add(long id) throws Exception           | void add(long)
            List<String>                    | List<Long>                              | names()
            Api(int size)                   | Api(int size, int threads)              | constructor
            LIMIT = 1                       | LIMIT = 2                               | LIMIT = 1
            public class                    | public final class                      | can be extended
            public class                    | public abstract class                   | is a class
            implements java.io.Serializable | ''                                      | Serializable
            FAST, SLOW                      | FAST                                    | SLOW
            void heard();                   | void heard(); void closed();            | new for implementers
            interface Listener              | interface Listener extends Runnable     | owe run()
            int src, int dst                | int dst, int src                        | [src, dst]
            int... ids                      | int[] ids                               | all(int[]...)
            Base implements Cloneable       | Base                                    | Cloneable
            String first                    | @Nullable String first                  | first() may return null
            @Nullable Long                  | Long                                    | takes null as argument 1
            """)
    void aBreakIsNamed(String was, String is, String named) throws Exception {
        assertThat(breaks(was, is)).singleElement().asString().contains(named);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            void hidden() {} | ''
            void hidden() {} | public void add(String id) {}
            FAST, SLOW       | FAST, SLOW, EXACT
            void heard();    | void heard(); default void closed() {}
            @Nullable String | String
            """)
    void anAdditionIsNoBreak(String was, String is) throws Exception {
        assertThat(breaks(was, is)).isEmpty();
    }

    private List<String> breaks(String was, String is) throws Exception {
        assertThat(RELEASED).contains(was);
        return compile(RELEASED.replace(was, is)).breaksOf(compile(RELEASED));
    }

    private PublicApi compile(String source) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path file = Files.writeString(classes.resolve("Api.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), file.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return PublicApi.of(classes, loader);
        }
    }
}
