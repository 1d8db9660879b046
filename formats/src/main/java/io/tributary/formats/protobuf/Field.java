package io.tributary.formats.protobuf;

import com.squareup.wire.schema.Field.Label;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.RowLayout;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field at one place in a message, and the slot of its values.
 *
 * @param type how it is read
 * @param slot its slot, or -1
 * @param implied whether it has its type's default when it is left out
 * @param fields the fields of a message or a wrapper, by number
 * @param symbols the names of an enum's numbers
 * @param byKey the entries of a map that have slots
 */
record Field(
        Type type,
        int slot,
        boolean implied,
        Map<Integer, Field> fields,
        Map<Integer, String> symbols,
        Map<String, Field> byKey) {
    private static final Pattern MAP = Pattern.compile("map<\\s*(\\w+)\\s*,\\s*(\\S+?)\\s*>");
    private static final Pattern WRAPPER =
            Pattern.compile("\\.?google\\.protobuf\\.(Double|Float|U?Int(?:32|64)|Bool|String|Bytes)Value");

    /** The scalars come first, under their own names. */
    enum Type {
        INT32,
        INT64,
        UINT32,
        UINT64,
        SINT32,
        SINT64,
        BOOL,
        FIXED32,
        SFIXED32,
        FLOAT,
        FIXED64,
        SFIXED64,
        DOUBLE,
        STRING,
        BYTES,
        ENUM,
        MESSAGE,

        /** A message that stands for its one field. */
        WRAPPER,
        TIMESTAMP,
        DATE,
        MAP,

        /** Of a type that is unknown, or that comes again inside itself. */
        OPAQUE
    }

    private Field(Type type, int slot, boolean implied) {
        this(type, slot, implied, Map.of(), Map.of(), Map.of());
    }

    /** Unfolds a message into a tree. */
    static final class Builder {
        private final Definitions definitions;
        private final RowLayout slots;
        private final Set<String> open = new HashSet<>();

        Builder(Definitions definitions, RowLayout slots) {
            this.definitions = definitions;
            this.slots = slots;
        }

        Field root(Definitions.Type message) throws BadRecord {
            if (!(message.element() instanceof MessageElement element)) {
                throw new BadRecord("the Protobuf schema defines " + BadRecord.quote(message.name()) + " twice");
            }
            slots.addTopLevel(all(element).map(FieldElement::getName).toList());
            return message(message, "", -1, false);
        }

        private static Stream<FieldElement> all(MessageElement message) {
            return Stream.concat(
                    message.getFields().stream(),
                    message.getOneOfs().stream().flatMap(choice -> choice.getFields().stream()));
        }

        private Field message(Definitions.Type type, String path, int slot, boolean inList) throws BadRecord {
            MessageElement message = (MessageElement) type.element();
            Map<Integer, Field> fields = new HashMap<>();
            Set<Integer> chosen = message.getOneOfs().stream()
                    .flatMap(choice -> choice.getFields().stream())
                    .map(FieldElement::getTag)
                    .collect(Collectors.toSet());
            open.add(type.name());
            for (FieldElement field : all(message).toList()) {
                boolean implied = type.proto3() && field.getLabel() == null && !chosen.contains(field.getTag());
                String entry = asMap(definitions.resolve(field.getType(), type.name()));
                boolean list = inList || (entry == null && field.getLabel() == Label.REPEATED);
                fields.put(
                        field.getTag(),
                        field(
                                entry == null ? field.getType() : entry,
                                type.name(),
                                RowLayout.path(path, field.getName()),
                                list,
                                implied));
            }
            open.remove(type.name());
            return new Field(Type.MESSAGE, slot, false, fields, Map.of(), Map.of());
        }

        /** A registry that had a schema as a descriptor gives a map as a list of entries. */
        private static @Nullable String asMap(Definitions.@Nullable Type type) {
            return type != null
                            && type.element() instanceof MessageElement entry
                            && entry.getFields().size() == 2
                            && entry.getOptions().stream()
                                    .anyMatch(option -> option.getName().equals("map_entry"))
                    ? "map<" + entry.getFields().get(0).getType() + ", "
                            + entry.getFields().get(1).getType() + ">"
                    : null;
        }

        private Field field(String type, String scope, String path, boolean inList, boolean implied) throws BadRecord {
            int slot = slots.add(path, inList, open.size());
            Matcher map = MAP.matcher(type);
            Matcher wrapper = WRAPPER.matcher(type);
            Definitions.Type defined = definitions.resolve(type, scope);
            if (map.matches()) {
                Map<String, Field> byKey = new HashMap<>();
                for (String key : map.group(1).equals("string") ? slots.keysIn(path) : List.<String>of()) {
                    byKey.put(key, wrapping(2, field(map.group(2), scope, RowLayout.path(path, key), inList, true)));
                }
                return new Field(Type.MAP, slot, false, Map.of(), Map.of(), byKey);
            }
            if (wrapper.matches()) {
                return wrapping(1, new Field(Type.valueOf(wrapper.group(1).toUpperCase(Locale.ROOT)), slot, true));
            }
            if (type.matches("\\.?google\\.(protobuf\\.Timestamp|type\\.Date)")) {
                return new Field(type.endsWith("Date") ? Type.DATE : Type.TIMESTAMP, slot, false);
            }
            if (defined != null && defined.element() instanceof EnumElement constants) {
                Map<Integer, String> symbols = new HashMap<>();
                constants
                        .getConstants()
                        .forEach(constant -> symbols.putIfAbsent(constant.getTag(), constant.getName()));
                return new Field(Type.ENUM, slot, implied, Map.of(), symbols, Map.of());
            }
            return defined != null && !open.contains(defined.name())
                    ? message(defined, path, slot, inList)
                    : scalar(type, slot, implied);
        }

        private static Field scalar(String name, int slot, boolean implied) {
            return EnumSet.range(Type.INT32, Type.BYTES).stream()
                    .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(name))
                    .findFirst()
                    .map(type -> new Field(type, slot, implied))
                    .orElse(new Field(Type.OPAQUE, slot, false));
        }

        private static Field wrapping(int number, Field value) {
            return new Field(Type.WRAPPER, -1, false, Map.of(number, value), Map.of(), Map.of());
        }
    }
}
