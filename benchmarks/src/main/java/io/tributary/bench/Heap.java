package io.tributary.bench;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** Weighs what this process retains. */
public final class Heap {
    private Heap() {}

    /** The total of a class histogram, which unlike the used heap counts neither dead objects nor idle regions. */
    public static long liveBytes() {
        try {
            String histogram = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()})
                    .toString()
                    .strip();
            return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
        } catch (JMException e) {
            throw new IllegalStateException("this JVM gives no class histogram; use one based on HotSpot", e);
        }
    }
}
