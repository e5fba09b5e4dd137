package io.headrace.shopcase;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Curve;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One object of a case. It remembers which attributes have been read, so that none is dropped in silence. */
final class CaseObject {
    private final String type;
    private final String name;
    private final SourcePosition origin;
    private final Map<String, DocumentNode.Entry> attributes = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();
    private final Set<String> refused = new HashSet<>();

    CaseObject(String type, String name, SourcePosition origin) {
        this.type = type;
        this.name = name;
        this.origin = origin;
    }

    String type() {
        return type;
    }

    String name() {
        return name;
    }

    SourcePosition origin() {
        return origin;
    }

    boolean is(String... types) {
        return Arrays.asList(types).contains(type);
    }

    /** A later value wins, and an empty one takes an earlier one back. */
    void set(String attribute, DocumentNode.Entry entry) {
        if (AttributeValues.isEmpty(entry.value())) {
            attributes.remove(attribute);
        } else {
            attributes.put(attribute, entry);
        }
    }

    void set(String attribute, Object value, SourcePosition from) {
        set(attribute, new DocumentNode.Entry(from, MappingBuilder.node(value, from)));
    }

    /** In either of its forms. */
    boolean has(String attribute) {
        return attributes.containsKey(attribute) || attributes.containsKey(attribute + "_const");
    }

    /** Where an attribute stands, or else the object. */
    SourcePosition originOf(String attribute) {
        return attributes.containsKey(attribute) ? attributes.get(attribute).origin() : origin;
    }

    String label(String attribute) {
        return "'" + attribute + "' of " + this;
    }

    Attribute row(String attribute) {
        return AttributeTable.read(type, attribute);
    }

    Optional<DocumentNode> node(String attribute) {
        row(attribute);
        read.add(attribute);
        return Optional.ofNullable(attributes.get(attribute)).map(DocumentNode.Entry::value);
    }

    Optional<Double> number(String attribute) {
        return node(attribute)
                .map(node -> AttributeValues.numberOrNan(node, label(attribute)))
                .filter(value -> !value.isNaN());
    }

    /** The number, or else SHOP's default. One that has no default is required. */
    double value(String attribute) {
        return number(attribute).or(row(attribute)::preset).orElseThrow(() -> lacks(attribute));
    }

    InvalidInputException lacks(String attribute) {
        return origin.refuse(
                "The %s has no '%s'.".formatted(this, attribute), "Add it, or give the file that has it too.");
    }

    Optional<String> text(String attribute) {
        return node(attribute).map(node -> AttributeValues.text(node, label(attribute)));
    }

    double[] numbers(String attribute) {
        return node(attribute)
                .map(node -> AttributeValues.numbers(node, label(attribute)))
                .orElse(new double[0]);
    }

    List<AttributeValues.XyTable> tables(String attribute) {
        return node(attribute)
                .map(node -> AttributeValues.tables(node, label(attribute)))
                .orElse(List.of());
    }

    /** The curve of an attribute that has one. Several are not supported. */
    Optional<Curve> curve(String attribute) {
        List<AttributeValues.XyTable> tables = tables(attribute);
        if (tables.size() > 1) {
            refuse(attribute);
        }
        return tables.size() == 1 ? Optional.of(tables.get(0).curve()) : Optional.empty();
    }

    /** For an attribute that was looked at and is not honoured. */
    void refuse(String attribute) {
        refused.add(attribute);
    }

    boolean isRefused(String attribute) {
        return refused.contains(attribute);
    }

    /** After a fault, what is left unread says nothing about what is supported. */
    void abandon() {
        read.addAll(attributes.keySet());
    }

    Map<String, DocumentNode.Entry> leftovers() {
        Map<String, DocumentNode.Entry> left = new LinkedHashMap<>(attributes);
        left.keySet().removeIf(attribute -> read.contains(attribute) && !refused.contains(attribute));
        return left;
    }

    @Override
    public String toString() {
        return type.equals(ShopCase.SETTINGS) ? type : type + " '" + name + "'";
    }
}
