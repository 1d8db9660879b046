package io.tributary.formats.parquet;

import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.Meaning;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/**
 * A column, and where its values go.
 *
 * @param index its place among the chunks of a row group
 * @param descriptor its type and levels
 * @param meaning what its values stand for
 * @param slot their slot, or -1
 * @param groups the groups above it, whose presence it shows
 * @param keys if it holds the values of a map, the column of the keys
 * @param byKey in that case, the slots of some entries
 */
record Leaf(
        int index,
        ColumnDescriptor descriptor,
        Meaning meaning,
        int slot,
        List<Group> groups,
        @Nullable Leaf keys,
        Map<String, Integer> byKey) {
    /** A group with a slot, which is there from a definition level on. */
    record Group(int slot, int level) {}

    /** The columns of a schema that fill wanted slots, and the cells that they fill. */
    record Plan(List<Leaf> leaves, int columns, RowBuilder cells) {}

    /** A place in the schema. */
    private record Place(String path, boolean read, int depth, int repetition, int definition, List<Group> groups) {}

    static Plan plan(List<SchemaElement> schema, RowLayout slots) throws BadRecord {
        Builder builder = new Builder(schema, slots);
        builder.build();
        RowBuilder cells = slots.seal();
        List<Leaf> wanted = new ArrayList<>();
        Set<Group> shown = new HashSet<>();
        // A group's presence is taken from a column that is read anyway, if there is one.
        List<Leaf> ordered = builder.leaves.stream()
                .sorted(Comparator.comparing(leaf -> !leaf.fills(cells)))
                .toList();
        for (Leaf leaf : ordered) {
            List<Group> groups = leaf.groups.stream()
                    .filter(group -> cells.wants(group.slot) && shown.add(group))
                    .toList();
            if (leaf.fills(cells) || !groups.isEmpty()) {
                wanted.add(new Leaf(
                        leaf.index,
                        leaf.descriptor,
                        leaf.meaning,
                        cells.wants(leaf.slot) ? leaf.slot : -1,
                        groups,
                        leaf.keys,
                        leaf.byKey));
            }
        }
        return new Plan(wanted, builder.leaves.size(), cells);
    }

    private boolean fills(RowBuilder cells) {
        return cells.wants(slot) || byKey.values().stream().anyMatch(cells::wants);
    }

    private static Meaning meaning(SchemaElement element) {
        LogicalType logical = Objects.requireNonNullElse(element.getLogicalType(), new LogicalType());
        if (logical.isSetTIMESTAMP()) {
            TimeUnit unit = logical.getTIMESTAMP().getUnit();
            return Meaning.timestamp(unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9);
        }
        if (logical.isSetDECIMAL()) {
            return Meaning.decimal(logical.getDECIMAL().getScale());
        }
        if (logical.isSetUUID() || logical.isSetDATE() || logical.isSetSTRING()) {
            return logical.isSetUUID() ? Meaning.UUID : logical.isSetDATE() ? Meaning.DATE : Meaning.TEXT;
        }
        return logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned() ? Meaning.UNSIGNED : olderMeaning(element);
    }

    private static Meaning olderMeaning(SchemaElement element) {
        Meaning plain = element.getType() == Type.FIXED_LEN_BYTE_ARRAY ? Meaning.HEX : Meaning.PLAIN;
        return !element.isSetConverted_type()
                ? plain
                : switch (element.getConverted_type()) {
                    case UTF8, ENUM, JSON -> Meaning.TEXT;
                    case DATE -> Meaning.DATE;
                    case DECIMAL -> Meaning.decimal(element.getScale());
                    case TIMESTAMP_MILLIS -> Meaning.timestamp(3);
                    case TIMESTAMP_MICROS -> Meaning.timestamp(6);
                    case UINT_8, UINT_16, UINT_32, UINT_64 -> Meaning.UNSIGNED;
                    default -> plain;
                };
    }

    /** Walks the schema, which lists each group before its children. The levels that only frame a list have no names. */
    private static final class Builder {
        private final List<SchemaElement> schema;
        private final RowLayout slots;
        private final List<Leaf> leaves = new ArrayList<>();
        private int next = 1;

        Builder(List<SchemaElement> schema, RowLayout slots) {
            this.schema = schema;
            this.slots = slots;
        }

        void build() throws BadRecord {
            List<String> top = new ArrayList<>();
            long below = 0;
            for (SchemaElement element : schema.subList(1, schema.size())) {
                if (below == 0) {
                    top.add(element.getName());
                }
                below += element.getNum_children() - (below == 0 ? 0 : 1);
            }
            slots.addTopLevel(top);
            for (int i = 0; i < schema.get(0).getNum_children(); i++) {
                field(new Place("", true, 0, 0, 0, List.of()), true);
            }
        }

        private void field(Place parent, boolean named) throws BadRecord {
            SchemaElement element = schema.get(next++);
            Place place = enter(parent, element, named);
            int slot = slots.add(place.path, place.read && place.repetition > 0, place.depth);
            if (element.getNum_children() == 0) {
                leaves.add(leaf(element, place, place.read ? slot : -1, null, Map.of()));
            } else if (is(element, ConvertedType.LIST) && element.getNum_children() == 1) {
                list(place, element.getName());
            } else {
                List<Group> groups = Stream.concat(
                                place.groups.stream(),
                                place.read ? Stream.of(new Group(slot, place.definition)) : Stream.empty())
                        .toList();
                boolean map = is(element, ConvertedType.MAP) || is(element, ConvertedType.MAP_KEY_VALUE);
                Place inside = new Place(
                        place.path, place.read && !map, place.depth, place.repetition, place.definition, groups);
                if (map && place.read && element.getNum_children() == 1 && holdsPlainEntries()) {
                    entries(inside);
                    return;
                }
                for (int i = 0; i < element.getNum_children(); i++) {
                    field(inside, inside.read);
                }
            }
        }

        /** Older writers repeat the element itself, and newer ones a group round it. */
        private void list(Place place, String name) throws BadRecord {
            SchemaElement repeated = schema.get(next);
            boolean frame = repeated.getNum_children() == 1
                    && !repeated.getName().equals("array")
                    && !repeated.getName().equals(name + "_tuple");
            field(frame ? enter(place, schema.get(next++), false) : place, false);
        }

        private boolean holdsPlainEntries() {
            return schema.get(next).getNum_children() == 2
                    && schema.get(next + 1).getType() == Type.BYTE_ARRAY
                    && schema.get(next + 2).getNum_children() == 0;
        }

        private void entries(Place map) throws BadRecord {
            Map<String, Integer> byKey = new HashMap<>();
            for (String key : slots.keysIn(map.path)) {
                byKey.put(key, slots.add(RowLayout.path(map.path, key), map.repetition > 0, map.depth));
            }
            Place entry = enter(map, schema.get(next++), false);
            SchemaElement key = schema.get(next++);
            SchemaElement value = schema.get(next++);
            Leaf keys = leaf(key, enter(entry, key, false), -1, null, Map.of());
            leaves.add(keys);
            leaves.add(leaf(value, enter(entry, value, false), -1, keys, byKey));
        }

        private static Place enter(Place parent, SchemaElement element, boolean named) {
            FieldRepetitionType how = element.getRepetition_type();
            return new Place(
                    named ? RowLayout.path(parent.path, element.getName()) : parent.path,
                    parent.read,
                    parent.depth + 1,
                    parent.repetition + (how == FieldRepetitionType.REPEATED ? 1 : 0),
                    parent.definition + (how == FieldRepetitionType.REQUIRED ? 0 : 1),
                    parent.groups);
        }

        private Leaf leaf(
                SchemaElement element, Place place, int slot, @Nullable Leaf keys, Map<String, Integer> byKey) {
            String type = element.getType() == Type.BYTE_ARRAY
                    ? "BINARY"
                    : element.getType().name();
            PrimitiveType primitive = new PrimitiveType(
                    Repetition.OPTIONAL,
                    PrimitiveType.PrimitiveTypeName.valueOf(type),
                    element.getType_length(),
                    element.getName());
            ColumnDescriptor descriptor =
                    new ColumnDescriptor(new String[] {place.path}, primitive, place.repetition, place.definition);
            return new Leaf(leaves.size(), descriptor, meaning(element), slot, place.groups, keys, byKey);
        }

        private static boolean is(SchemaElement element, ConvertedType type) {
            LogicalType logical = element.getLogicalType();
            return element.getConverted_type() == type
                    || (logical != null && (type == ConvertedType.LIST ? logical.isSetLIST() : logical.isSetMAP()));
        }
    }
}
