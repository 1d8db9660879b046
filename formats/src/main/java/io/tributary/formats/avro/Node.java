package io.tributary.formats.avro;

import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.Meaning;
import io.tributary.formats.typed.RowLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;

/** A type at one place in a schema, and the slot of its values. */
final class Node {
    private static final int NO_SLOT = -1;

    final Schema.Type type;
    final int slot;
    final int size;
    final Meaning meaning;
    final List<String> symbols;

    /** A record's fields, a union's branches, or the one type of an array's or a map's entries. */
    Node[] children = {};

    /** The entries of a map that have slots. */
    final Map<String, Node> byKey = new HashMap<>(0);

    private Node(Schema schema, int slot) {
        this.type = schema.getType();
        this.slot = slot;
        this.size = type == Schema.Type.FIXED ? schema.getFixedSize() : 0;
        this.meaning = meaning(schema);
        this.symbols = type == Schema.Type.ENUM ? schema.getEnumSymbols() : List.of();
    }

    /** By Avro's logical types, and by the names that Kafka Connect and Debezium give their own. */
    private static Meaning meaning(Schema schema) {
        if (schema.getType() == Schema.Type.STRING) {
            return Meaning.TEXT;
        }
        String name = Objects.requireNonNullElse(
                schema.getProp("logicalType"), String.valueOf(schema.getProp("connect.name")));
        return switch (name.replaceFirst(
                "^(local-|io\\.debezium\\.time\\.|org\\.apache\\.kafka\\.connect\\.data\\.)", "")) {
            case "uuid" -> Meaning.UUID;
            case "date", "Date" -> Meaning.DATE;
            case "timestamp-millis", "Timestamp" -> Meaning.timestamp(3);
            case "timestamp-micros", "MicroTimestamp" -> Meaning.timestamp(6);
            case "timestamp-nanos", "NanoTimestamp" -> Meaning.timestamp(9);
            case "decimal" -> Meaning.decimal(schema.getObjectProp("scale") instanceof Integer scale ? scale : 0);
            default -> schema.getType() == Schema.Type.FIXED ? Meaning.HEX : Meaning.PLAIN;
        };
    }

    /** Unfolds a schema into a tree. Where a type comes again inside itself, its values have no slots. */
    static final class Builder {
        private final RowLayout slots;
        private final IdentityHashMap<Schema, Node> unread = new IdentityHashMap<>();
        private final Set<Schema> open = Collections.newSetFromMap(new IdentityHashMap<>());
        private int count;

        Builder(RowLayout slots) {
            this.slots = slots;
        }

        int count() {
            return count;
        }

        Node root(Schema schema) throws BadRecord {
            slots.addTopLevel((schema.isUnion() ? schema.getTypes() : List.of(schema))
                    .stream()
                            .filter(branch -> branch.getType() == Schema.Type.RECORD)
                            .flatMap(branch -> branch.getFields().stream().map(Schema.Field::name))
                            .toList());
            try {
                return node(schema, "", false, 0);
            } catch (StackOverflowError e) {
                throw new BadRecord("the schema is nested deeper than the limit of 64 levels");
            }
        }

        private Node node(Schema schema, String path, boolean inList, int depth) throws BadRecord {
            if (!open.add(schema)) {
                return unread(schema);
            }
            boolean nameless = path.isEmpty()
                    && (schema.isUnion()
                            || schema.getType() == Schema.Type.RECORD
                            || schema.getType() == Schema.Type.NULL);
            Node node = new Node(schema, nameless ? NO_SLOT : slots.add(path, inList, depth));
            List<Node> children = new ArrayList<>();
            switch (node.type) {
                case RECORD -> {
                    for (Schema.Field field : schema.getFields()) {
                        children.add(node(field.schema(), RowLayout.path(path, field.name()), inList, depth + 1));
                    }
                }
                case UNION -> {
                    for (Schema branch : schema.getTypes()) {
                        children.add(node(branch, path, inList, depth));
                    }
                }
                case ARRAY -> children.add(node(schema.getElementType(), path, true, depth + 1));
                case MAP -> {
                    children.add(unread(schema.getValueType()));
                    for (String key : slots.keysIn(path)) {
                        node.byKey.put(key, node(schema.getValueType(), RowLayout.path(path, key), inList, depth + 1));
                    }
                }
                default -> {}
            }
            open.remove(schema);
            count++;
            node.children = children.toArray(Node[]::new);
            return node;
        }

        private Node unread(Schema schema) {
            Node node = unread.get(schema);
            if (node == null) {
                node = new Node(schema, NO_SLOT);
                unread.put(schema, node);
                count++;
                List<Schema> children = switch (node.type) {
                    case RECORD ->
                        schema.getFields().stream().map(Schema.Field::schema).toList();
                    case UNION -> schema.getTypes();
                    case ARRAY -> List.of(schema.getElementType());
                    case MAP -> List.of(schema.getValueType());
                    default -> List.of();
                };
                node.children = children.stream().map(this::unread).toArray(Node[]::new);
            }
            return node;
        }
    }
}
