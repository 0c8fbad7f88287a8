package org.covlink.internal.channel.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.internal.text.Spelling;

/** Reads {@code qdOutput.json}: one object for each link, as JSON Lines or inside one array. */
final class QdJsonReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(20).build())
          .build();
  private static final List<String> ID_KEYS = List.of("TX", "RX", "PAA_TX", "PAA_RX");

  private static final String PHASE = "Phase";

  private final JsonParser parser;

  private QdJsonReader(JsonParser parser) {
    this.parser = parser;
  }

  /** Hands over the links one by one, so that only those that the caller keeps take memory. */
  static void read(Path file, Reader text, Consumer<TraceLink> links) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        new QdJsonReader(parser).readLinks(links);
      } catch (BadInputException e) {
        throw e.at(file + ":" + parser.currentTokenLocation().getLineNr());
      } catch (JsonProcessingException e) {
        boolean cutOff =
            e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
        String problem =
            cutOff
                ? "the file ends in the middle of a link. It is cut off: copy or export it again."
                : "not valid JSON at column "
                    + parser.currentLocation().getColumnNr()
                    + " ("
                    + e.getOriginalMessage().lines().findFirst().orElse("")
                    + "). Export the trace again.";
        throw new BadInputException(problem, e)
            .at(file + ":" + parser.currentLocation().getLineNr());
      }
    }
  }

  private void readLinks(Consumer<TraceLink> links) throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.START_OBJECT) {
        links.accept(readLink());
      } else if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
        throw new BadInputException(
            "found "
                + Spelling.quote(parser.getText())
                + " where a link should start. Give one JSON object for each link.");
      }
    }
  }

  private TraceLink readLink() throws IOException {
    Map<String, Integer> ids = new HashMap<>();
    Map<String, List<double[]>> columns = new HashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      Optional<String> id = Spelling.match(parser.currentName(), ID_KEYS);
      Optional<String> column =
          Spelling.match(
              parser.currentName(),
              Stream.concat(QdRays.COLUMNS.stream(), Stream.of(PHASE)).toList());
      parser.nextToken();
      if (id.isPresent()) {
        ids.put(
            id.get(),
            Parameter.integer(Spelling.normalise(id.get()), "", 0, Integer.MAX_VALUE)
                .parse(parser.getText()));
      } else if (column.isPresent()) {
        columns.put(column.get(), readSteps(column.get()));
      } else {
        parser.skipChildren();
      }
    }
    TraceLink.Id id =
        new TraceLink.Id(
            required(ids, "TX"),
            required(ids, "RX"),
            ids.getOrDefault("PAA_TX", 0),
            ids.getOrDefault("PAA_RX", 0));
    return new TraceLink(id, assemble(id, columns));
  }

  private static List<List<Ray>> assemble(TraceLink.Id id, Map<String, List<double[]>> columns) {
    int count = required(columns, "Gain").size();
    for (String name : QdRays.COLUMNS) {
      if (required(columns, name).size() != count) {
        throw new BadInputException(
            "link "
                + id
                + " has "
                + count
                + " time steps in Gain, but "
                + required(columns, name).size()
                + " in "
                + name
                + ". Give each the same steps.");
      }
    }
    List<double[]> phases = columns.getOrDefault(PHASE, List.of());
    List<List<Ray>> steps = new ArrayList<>();
    for (int step = 0; step < count; step++) {
      int now = step;
      try {
        steps.add(
            QdRays.of(
                QdRays.COLUMNS.stream().map(name -> required(columns, name).get(now)).toList(),
                phases.size() == count ? phases.get(now) : new double[0]));
      } catch (BadInputException e) {
        throw e.at("link " + id + ", step " + step);
      }
    }
    // A link written as [] has one step, with no ray.
    return steps.isEmpty() ? List.of(List.of()) : steps;
  }

  private static <T> T required(Map<String, T> values, String key) {
    T value = values.get(key);
    if (value == null) {
      throw new BadInputException(
          "this link has no "
              + key
              + ". A Q-D link needs TX, RX, "
              + String.join(", ", QdRays.COLUMNS)
              + ".");
    }
    return value;
  }

  private List<double[]> readSteps(String column) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      return List.of(readRays(column));
    }
    List<double[]> steps = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      steps.add(readRays(column));
    }
    return steps;
  }

  private double[] readRays(String column) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      return new double[] {readNumber(column)};
    }
    DoubleStream.Builder values = DoubleStream.builder();
    for (int count = 1; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      QdRays.checkCount(count);
      values.add(readNumber(column));
    }
    return values.build().toArray();
  }

  private double readNumber(String column) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isNumeric()) {
      return parser.getDoubleValue();
    }
    String text = parser.getText();
    return QdRays.number(text)
        .orElseThrow(
            () ->
                new BadInputException(
                    column
                        + " holds "
                        + Spelling.quote(text)
                        + ". Give numbers, indexed by time step and then by ray."));
  }
}
