package org.covlink.internal.scenario;

import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A value in a scenario, with the place where it was written. Immutable.
 *
 * @param value text, a list of nodes, a map of nodes, or null for a value left blank. Scalars stay
 *     text until a parameter reads them, so {@code 1e3} and {@code "50"} need no special case
 * @param place such as {@code study.yaml:12}
 */
record Node(@Nullable Object value, String place) {
  boolean isBlank() {
    return value == null;
  }

  boolean isMap() {
    return value instanceof Map<?, ?>;
  }

  boolean isList() {
    return value instanceof List<?>;
  }

  Node withValue(@Nullable Object other) {
    return new Node(other, place);
  }

  /** Returns the entries of a map, and none for anything else. */
  @SuppressWarnings("unchecked")
  Map<String, Node> entries() {
    return value instanceof Map<?, ?> map ? (Map<String, Node>) map : Map.of();
  }

  /** Returns the items of a list. A lone value is a list of one, and a blank is an empty list. */
  @SuppressWarnings("unchecked")
  List<Node> items() {
    if (value instanceof List<?> list) {
      return (List<Node>) list;
    }
    return isBlank() ? List.of() : List.of(this);
  }

  /** Returns the value under a key in any spelling, or a blank at this node's place. */
  Node child(String key) {
    return Spelling.match(key, entries().keySet()).map(entries()::get).orElse(withValue(null));
  }

  /** Returns a copy with the value under a dotted key replaced, or added. */
  Node with(String dottedKey, Node replacement) {
    String[] parts = dottedKey.split("\\.", 2);
    if (!isMap() && !isBlank()) {
      throw replacement.error(
          Spelling.quote(plain())
              + " is a single value, so it has no key "
              + Spelling.quote(parts[0])
              + ". Set the whole value.");
    }
    Node child = child(parts[0]).isBlank() ? replacement.withValue(null) : child(parts[0]);
    Map<String, Node> copy = new LinkedHashMap<>(entries());
    copy.put(
        Spelling.match(parts[0], copy.keySet()).orElse(parts[0]),
        parts.length == 1 ? replacement : child.with(parts[1], replacement));
    return withValue(copy);
  }

  /** Returns the value as plain text, lists and maps. */
  Object plain() {
    if (isList()) {
      return items().stream().map(Node::plain).toList();
    }
    if (isMap()) {
      Map<String, Object> map = new LinkedHashMap<>();
      entries().forEach((key, node) -> map.put(key, node.plain()));
      return map;
    }
    return value == null ? "" : value;
  }

  BadInputException error(String problem) {
    return new BadInputException(problem).at(place);
  }

  /** Runs a step, and puts this node's place in front of the bad input that it reports. */
  <T> T locate(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }

  /** Returns the tree of a program's maps, lists, arrays and values, all at one place. */
  static Node of(@Nullable Object plain, String place) {
    if (plain instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      map.forEach((key, value) -> entries.put(String.valueOf(key), of(value, place)));
      return new Node(entries, place);
    }
    if (plain instanceof List<?> list) {
      return new Node(list.stream().map(item -> of(item, place)).toList(), place);
    }
    if (plain != null && plain.getClass().isArray()) {
      return of(
          IntStream.range(0, Array.getLength(plain)).mapToObj(i -> Array.get(plain, i)).toList(),
          place);
    }
    return new Node(plain == null ? null : plain.toString(), place);
  }
}
