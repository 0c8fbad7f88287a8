package org.covlink.config;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A named, typed setting with its range. It is optional until it is given a default or marked as
 * required. Instances are immutable; declare each once, as a constant.
 *
 * @param <T> the type of the value
 */
public final class Parameter<T> {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+");

  private static final String VARIABLE = "[A-Za-z][A-Za-z0-9_]{0,49}";

  private final String name;
  private final String description;
  private final Domain<T> domain;
  private final @Nullable T fallback;
  private final boolean required;

  /** The values that a parameter admits; the reader gives nothing for any other. */
  private record Domain<T>(
      Class<?> type,
      String text,
      Map<String, Object> schema,
      Function<Object, Optional<T>> reader) {}

  private Parameter(
      String name, String description, Domain<T> domain, @Nullable T fallback, boolean required) {
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException("parameter name '" + name + "' must be in snake_case");
    }
    this.name = name;
    this.description = description;
    this.domain = domain;
    this.fallback = fallback;
    this.required = required;
  }

  private static <T> Parameter<T> of(
      String name,
      String description,
      Class<?> type,
      String text,
      Map<String, Object> schema,
      Function<Object, Optional<T>> reader) {
    return new Parameter<>(
        name, description, new Domain<>(type, text, schema, reader), null, false);
  }

  /** Declares a whole number from {@code min} to {@code max}. */
  public static Parameter<Integer> integer(String name, String description, int min, int max) {
    return of(
        name,
        description,
        Integer.class,
        "a whole number from " + min + " to " + max,
        Map.of("type", "integer", "minimum", min, "maximum", max),
        raw -> whole(raw, min, max).map(BigDecimal::intValue));
  }

  /** Declares a seed for random numbers: any 64-bit whole number. */
  public static Parameter<Long> seed(String name, String description) {
    return of(
        name,
        description,
        Long.class,
        "a whole number of up to 64 bits",
        Map.of("type", "integer"),
        raw -> whole(raw, Long.MIN_VALUE, Long.MAX_VALUE).map(BigDecimal::longValue));
  }

  /** Declares a finite number from {@code min} to {@code max}. */
  public static Parameter<Double> real(String name, String description, double min, double max) {
    return of(
        name,
        description,
        Double.class,
        "a number from " + Numbers.format(min) + " to " + Numbers.format(max),
        Map.of("type", "number", "minimum", min, "maximum", max),
        raw ->
            Numbers.parse(raw.toString())
                .map(BigDecimal::doubleValue)
                .filter(value -> value >= min && value <= max));
  }

  /** Declares a switch, which also reads yes, no, on and off. */
  public static Parameter<Boolean> flag(String name, String description) {
    return of(
        name,
        description,
        Boolean.class,
        "true or false",
        Map.of("type", "boolean"),
        raw ->
            switch (Spelling.normalise(raw.toString())) {
              case "true", "yes", "on" -> Optional.of(true);
              case "false", "no", "off" -> Optional.of(false);
              default -> Optional.empty();
            });
  }

  /** Declares a choice among an enum's constants, which users write in any letter case. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String description, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(c -> Spelling.normalise(c.name())).toList();
    return of(
        name,
        description,
        type,
        "one of " + String.join(", ", names),
        Map.of(
            "enum",
            Stream.concat(
                    names.stream(), constants.stream().map(Enum::name).filter(c -> c.length() == 1))
                .toList()),
        raw ->
            constants.stream()
                .filter(
                    c ->
                        c.equals(raw)
                            || Spelling.normalise(c.name())
                                .equals(Spelling.normalise(raw.toString())))
                .findFirst());
  }

  /** Declares free text. */
  public static Parameter<String> text(String name, String description) {
    return of(
        name,
        description,
        String.class,
        "text",
        Map.of("type", List.of("string", "number")),
        Parameter::scalar);
  }

  /** Declares an input file. A scenario resolves it against its own folder. */
  public static Parameter<Path> file(String name, String description) {
    return of(
        name,
        description,
        Path.class,
        "a path",
        Map.of("type", "string"),
        raw -> scalar(raw).flatMap(Parameter::path));
  }

  /** Declares a list of 1 to {@code maxLength} values. A lone value reads as a list of one. */
  public static <E> Parameter<List<E>> listOf(Parameter<E> element, int maxLength) {
    return of(
        element.name,
        element.description,
        List.class,
        element.domain.text + ", or a list of up to " + maxLength,
        Map.of(
            "anyOf",
            List.of(
                element.domain.schema,
                Map.of(
                    "type",
                    "array",
                    "items",
                    element.domain.schema,
                    "minItems",
                    1,
                    "maxItems",
                    maxLength))),
        raw -> {
          List<?> items = raw instanceof List<?> list ? list : List.of(raw);
          List<E> values =
              items.stream().flatMap(item -> element.domain.reader.apply(item).stream()).toList();
          return Optional.of(values)
              .filter(
                  read ->
                      read.size() == items.size() && !read.isEmpty() && read.size() <= maxLength);
        });
  }

  /**
   * Declares a map of up to {@code maxSize} values, under names that the user chooses and that can
   * name a variable.
   */
  public static <E> Parameter<Map<String, E>> mapOf(Parameter<E> element, int maxSize) {
    return of(
        element.name,
        element.description,
        Map.class,
        "a map of up to "
            + maxSize
            + " names, of letters, digits and _, each to "
            + element.domain.text,
        Map.of(
            "type",
            "object",
            "propertyNames",
            Map.of("pattern", "^" + VARIABLE + "$"),
            "additionalProperties",
            element.domain.schema),
        raw -> {
          if (!(raw instanceof Map<?, ?> given) || given.size() > maxSize) {
            return Optional.empty();
          }
          Map<String, E> values = new TreeMap<>();
          given.forEach(
              (key, item) ->
                  element
                      .domain
                      .reader
                      .apply(item)
                      .filter(value -> key.toString().matches(VARIABLE))
                      .ifPresent(value -> values.put(key.toString(), value)));
          return Optional.of(Collections.unmodifiableMap(values))
              .filter(read -> read.size() == given.size());
        });
  }

  /** Declares any number of an enum's constants, none included, in the enum's order. */
  public static <E extends Enum<E>> Parameter<List<E>> subset(
      String name, String description, Class<E> type) {
    Domain<E> one = choice(name, description, type).domain;
    return of(
        name,
        description,
        List.class,
        "a list of none or more, each " + one.text,
        Map.of("type", "array", "items", one.schema),
        raw -> {
          List<Optional<E>> read =
              (raw instanceof List<?> list ? list : List.of(raw)).stream().map(one.reader).toList();
          return read.contains(Optional.<E>empty())
              ? Optional.empty()
              : Optional.of(read.stream().flatMap(Optional::stream).distinct().sorted().toList());
        });
  }

  private static Optional<BigDecimal> whole(Object raw, long min, long max) {
    return Numbers.parse(raw.toString())
        .filter(value -> value.stripTrailingZeros().scale() <= 0)
        .filter(value -> value.compareTo(BigDecimal.valueOf(min)) >= 0)
        .filter(value -> value.compareTo(BigDecimal.valueOf(max)) <= 0);
  }

  private static Optional<String> scalar(Object raw) {
    return raw instanceof Collection<?> || raw instanceof Map<?, ?>
        ? Optional.empty()
        : Optional.of(raw.toString()).filter(text -> !text.isBlank());
  }

  private static Optional<Path> path(String text) {
    try {
      return Optional.of(Path.of(text));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns this parameter with the value that holds when the user gives none. */
  public Parameter<T> withDefault(T value) {
    return new Parameter<>(name, description, domain, parse(value), false);
  }

  /** Returns this parameter as one that the user must give. */
  public Parameter<T> required() {
    return new Parameter<>(name, description, domain, null, true);
  }

  /** Returns the key that users write. */
  public String name() {
    return name;
  }

  /** Returns what the parameter means, with its unit. */
  public String description() {
    return description;
  }

  /** Returns the class of the values. */
  public Class<?> type() {
    return domain.type;
  }

  /** Returns the admitted values in words, such as "a whole number from 1 to 64". */
  public String admits() {
    return domain.text;
  }

  /** Returns the admitted values, in their usual spelling, as JSON Schema keywords. */
  public Map<String, Object> jsonSchema() {
    return domain.schema;
  }

  /** Returns the default, if there is one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** Returns whether the user must give a value. */
  public boolean isRequired() {
    return required;
  }

  /**
   * Reads a value from text, from a Java value, or from a list of either.
   *
   * @throws BadInputException if the value has the wrong type or is out of range
   */
  public T parse(Object raw) {
    Optional<T> value = domain.reader.apply(raw);
    if (value.isEmpty()) {
      String hint =
          DECIMAL_COMMA.matcher(raw.toString()).matches()
              ? ". Write numbers with a decimal point and no comma"
              : "";
      throw new BadInputException(
          name + " must be " + domain.text + ", not " + Spelling.quote(raw) + hint + ".");
    }
    return value.get();
  }

  @Override
  public String toString() {
    return name;
  }
}
