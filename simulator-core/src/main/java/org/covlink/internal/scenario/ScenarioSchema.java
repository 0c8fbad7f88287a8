package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.covlink.config.Configurable;
import org.covlink.config.Parameter;
import org.covlink.plugin.Plugins;

/** A JSON Schema of scenarios, made from the declarations that check them. */
public final class ScenarioSchema {
  private ScenarioSchema() {}

  /** Returns the schema, in draft 7. */
  public static String json(Plugins plugins) throws IOException {
    Map<String, Object> keys = properties(Keys.TOP);
    Keys.SECTIONS.forEach((name, parameters) -> keys.put(name, object(properties(parameters))));
    Map<String, Object> link = properties(requireNonNull(Keys.SECTIONS.get("link")));
    link.put(Keys.SELECTOR, reference(Keys.SELECTOR));
    keys.put("link", object(link));
    Map<String, Object> cell = properties(requireNonNull(Keys.SECTIONS.get(Keys.CELL)));
    cell.put(Keys.SCHEDULER, choice(plugins.schedulers(), List.of(Keys.SCHEDULER_TYPE), Map.of()));
    keys.put(Keys.CELL, object(cell));
    keys.put(Keys.TRAINING, reference(Keys.TRAINING));
    keys.put(
        Keys.CHANNEL, choice(plugins.channelModels(), List.of(Keys.MODEL, Keys.FADING), Map.of()));
    Map<String, Object> estimator =
        choice(
            List.copyOf(ContenderReader.types(plugins).values()),
            List.of(Keys.TYPE, Keys.LABEL),
            Map.of(
                Keys.TRAINING, reference(Keys.TRAINING), Keys.SELECTOR, reference(Keys.SELECTOR)));
    keys.put(Keys.ESTIMATORS, Map.of("type", "array", "items", estimator));
    keys.put(
        Keys.SWEEP,
        Map.of(
            "type",
            "object",
            "description",
            "a list of values for each dotted key, or a map of named cases"));
    Map<String, Object> schema = new HashMap<>(object(keys));
    schema.putAll(
        Map.of(
            "$schema",
            "http://json-schema.org/draft-07/schema#",
            "title",
            "A covlink scenario",
            "definitions",
            Map.of(
                Keys.TRAINING,
                training(plugins),
                Keys.SELECTOR,
                choice(plugins.selectors(), List.of(Keys.SELECTOR_TYPE), Map.of())),
            "patternProperties",
            Map.of("\\.", Map.of("description", "a dotted key"))));
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(
          schema,
          json.setPrettyPrinter(
              new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"))));
    }
    return text.toString();
  }

  private static Map<String, Object> reference(String definition) {
    return Map.of("$ref", "#/definitions/" + definition);
  }

  private static Map<String, Object> training(Plugins plugins) {
    Map<String, Object> names =
        Map.of(
            "description",
            Keys.BEAMS.description(),
            "enum",
            plugins.trainingStrategies().stream()
                .filter(strategy -> !strategy.choosesBeams())
                .map(Configurable::name)
                .toList());
    Map<String, Object> keys =
        properties(
            Stream.concat(
                    TrainingReader.captureParameters(plugins),
                    requireNonNull(Keys.SECTIONS.get(Keys.TRAINING)).stream())
                .toList());
    keys.put(Keys.BEAMS.name(), names);
    return Map.of("anyOf", List.of(names, object(keys)));
  }

  private static Map<String, Object> object(Map<String, Object> properties) {
    return Map.of("type", "object", "additionalProperties", false, "properties", properties);
  }

  private static Map<String, Object> properties(List<Parameter<?>> parameters) {
    Map<String, Object> properties = new HashMap<>();
    for (Parameter<?> parameter : parameters) {
      Map<String, Object> schema = new HashMap<>(parameter.jsonSchema());
      schema.put("description", parameter.description());
      parameter.defaultValue().ifPresent(value -> schema.put("default", value));
      properties.put(parameter.name(), schema);
    }
    return properties;
  }

  /** A plugin's bare name, or a map whose first common key names it. */
  private static Map<String, Object> choice(
      List<? extends Configurable> plugins, List<Parameter<?>> common, Map<String, Object> nested) {
    List<Object> forms =
        new ArrayList<>(List.of(Map.of("enum", plugins.stream().map(Configurable::name).toList())));
    for (Configurable plugin : plugins) {
      Map<String, Object> keys =
          properties(Stream.concat(common.stream(), plugin.parameters().stream()).toList());
      keys.put(
          common.get(0).name(),
          Map.of("const", plugin.name(), "description", plugin.description()));
      nested.forEach(keys::putIfAbsent);
      forms.add(object(keys));
    }
    return Map.of("anyOf", forms);
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : new TreeMap<Object, Object>(map).entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeRawValue(YamlWriter.flow(value));
    } else {
      json.writeString(value instanceof Enum<?> ? YamlWriter.flow(value) : value.toString());
    }
  }
}
