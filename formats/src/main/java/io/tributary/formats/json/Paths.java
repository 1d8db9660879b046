package io.tributary.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.row.Columns;
import io.tributary.formats.row.LinkFinder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The paths that events have had, as a tree, and the lists of them that were kept. A stream has few of either, so what is
 * known of each is worked out once. Both are forgotten when they grow large, and they never change a result.
 */
final class Paths {
    private static final int MOST = 1 << 15;
    private static final int SEEN = 64;

    private final LinkFinder finder;
    private final Set<String> seen = new LinkedHashSet<>();
    private Node root = new Node("", new byte[0]);
    private Shape empty = new Shape(null, "");
    private int size;

    /** A path. */
    static final class Node {
        final String path;
        final byte[] name;
        boolean needed;
        boolean envelope;
        boolean indexed;

        /** The child that came first the last time, and the sibling that followed this one. */
        @Nullable
        Node likelyChild;

        @Nullable
        Node likelySibling;

        private final Map<String, Node> children = new HashMap<>(0);

        Node(String path, byte[] name) {
            this.path = path;
            this.name = name;
        }
    }

    /** A list of paths: an earlier list, and one more. */
    static final class Shape {
        @Nullable
        Columns columns;

        private final @Nullable Shape earlier;
        private final String path;
        private final Map<String, Shape> longer = new HashMap<>(0);

        Shape(@Nullable Shape earlier, String path) {
            this.earlier = earlier;
            this.path = path;
        }

        List<String> names() {
            List<String> names = new ArrayList<>();
            for (Shape shape = this; shape.earlier != null; shape = shape.earlier) {
                names.add(shape.path);
            }
            Collections.reverse(names);
            return names;
        }
    }

    Paths(LinkFinder finder) {
        this.finder = finder;
    }

    /** Starts on a record, and returns the list of no paths. */
    Shape start() {
        if (size > MOST) {
            root = new Node("", new byte[0]);
            empty = new Shape(null, "");
            size = 0;
        }
        return empty;
    }

    Node root() {
        return root;
    }

    Collection<String> seen() {
        return seen;
    }

    /** The path of a field. All that are too long to be named are their parent's one child, which is not needed. */
    Node child(Node parent, String field) {
        boolean tooLong = parent.path.length() + field.length() > Parsing.MAX_PATH;
        String name = tooLong ? "?".repeat(Parsing.MAX_PATH + 1) : field;
        Node child = parent.children.get(name);
        if (child == null) {
            // The name of a path that is too long is no text, so that it matches none.
            child = tooLong
                    ? new Node(name, new byte[] {-1})
                    : new Node(parent == root ? name : parent.path + "." + name, name.getBytes(UTF_8));
            child.needed = !tooLong && finder.needs(child.path);
            child.envelope = finder.isEnvelope(child.path);
            child.indexed = finder.isIndexed(child.path);
            parent.children.put(name, child);
            size++;
            if (seen.size() < SEEN && !tooLong) {
                seen.add(child.path);
            }
        }
        return child;
    }

    Shape longer(Shape shape, String path) {
        Shape longer = shape.longer.get(path);
        if (longer == null) {
            longer = new Shape(shape, path);
            shape.longer.put(path, longer);
            size++;
        }
        return longer;
    }

    /** Adds the cached columns of that many fields to the tree's size. */
    void keep(int fields) {
        size += fields / Long.BYTES;
    }
}
