package io.tributary.examples.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;

/** Runs another class's main method, and ends when standard input closes, as it does when the parent process dies. */
public final class Tethered {
    private Tethered() {}

    /** Takes the class's name, and then its arguments. */
    public static void main(String[] args) throws ReflectiveOperationException {
        Thread watcher = new Thread(Tethered::haltAtEndOfInput, "tether");
        watcher.setDaemon(true);
        watcher.start();
        try {
            Class.forName(args[0]).getMethod("main", String[].class).invoke(null, (Object)
                    Arrays.copyOfRange(args, 1, args.length));
            System.exit(0);
        } catch (InvocationTargetException e) {
            Thread.currentThread().getThreadGroup().uncaughtException(Thread.currentThread(), e.getCause());
            System.exit(1);
        }
    }

    private static void haltAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
