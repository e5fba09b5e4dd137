package io.headrace.shopcase;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Curve;
import io.headrace.io.document.Node;
import io.headrace.io.document.Origin;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One object of a case. It remembers which attributes have been read, so that none is dropped in silence. */
final class Item {
    private final String type;
    private final String name;
    private final Origin origin;
    private final Map<String, Node.Entry> attributes = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();

    Item(String type, String name, Origin origin) {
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

    Origin origin() {
        return origin;
    }

    boolean is(String... types) {
        return Arrays.asList(types).contains(type);
    }

    /** A later value wins, and an empty one takes an earlier one back. */
    void set(String attribute, Node.Entry entry) {
        if (Values.isEmpty(entry.value())) {
            attributes.remove(attribute);
        } else {
            attributes.put(attribute, entry);
        }
    }

    void set(String attribute, Object value, Origin from) {
        set(attribute, new Node.Entry(from, Keyed.node(value, from)));
    }

    boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    /** Where an attribute stands, or else the object. */
    Origin originOf(String attribute) {
        return attributes.containsKey(attribute) ? attributes.get(attribute).origin() : origin;
    }

    String label(String attribute) {
        return "'" + attribute + "' of " + this;
    }

    Optional<Node> node(String attribute) {
        read.add(attribute);
        return Optional.ofNullable(attributes.get(attribute)).map(Node.Entry::value);
    }

    Optional<Double> number(String attribute) {
        return node(attribute)
                .map(node -> Values.numberOrNan(node, label(attribute)))
                .filter(value -> !value.isNaN());
    }

    double required(String attribute) {
        return number(attribute).orElseThrow(() -> lacks(attribute));
    }

    InvalidInputException lacks(String attribute) {
        return origin.refuse(
                "The %s has no '%s'.".formatted(this, attribute), "Add it, or give the file that has it too.");
    }

    Optional<String> text(String attribute) {
        return node(attribute).map(node -> Values.text(node, label(attribute)));
    }

    double[] numbers(String attribute) {
        return node(attribute)
                .map(node -> Values.numbers(node, label(attribute)))
                .orElse(new double[0]);
    }

    List<Values.Table> tables(String attribute) {
        return node(attribute)
                .map(node -> Values.tables(node, label(attribute)))
                .orElse(List.of());
    }

    /** The curve of an attribute that has one. With several, it stays unread. */
    Optional<Curve> curve(String attribute) {
        List<Values.Table> tables = tables(attribute);
        if (tables.size() > 1) {
            unread(attribute);
        }
        return tables.size() == 1 ? Optional.of(tables.get(0).curve()) : Optional.empty();
    }

    /** For an attribute that was looked at and is not honoured. */
    void unread(String attribute) {
        read.remove(attribute);
    }

    /** After a fault, what is left unread says nothing about what is supported. */
    void abandon() {
        read.addAll(attributes.keySet());
    }

    Map<String, Node.Entry> leftovers() {
        Map<String, Node.Entry> left = new LinkedHashMap<>(attributes);
        left.keySet().removeAll(read);
        return left;
    }

    @Override
    public String toString() {
        return type.equals(ShopCase.SETTINGS) ? type : type + " '" + name + "'";
    }
}
