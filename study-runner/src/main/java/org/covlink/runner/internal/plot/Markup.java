package org.covlink.runner.internal.plot;

import java.math.BigDecimal;

/** Builds SVG and HTML. Attribute values and text are always escaped. */
public final class Markup {
  private final StringBuilder text = new StringBuilder();

  /** Opens an element. Attributes come as name, value, name, value. */
  public Markup open(String tag, Object... attributes) {
    return start(tag, attributes).raw(">");
  }

  /** Closes an element. */
  public Markup close(String tag) {
    return raw("</" + tag + ">\n");
  }

  /** Adds an element with no content. */
  public Markup empty(String tag, Object... attributes) {
    return start(tag, attributes).raw("/>\n");
  }

  /** Adds an element that holds text. */
  public Markup element(String tag, String content, Object... attributes) {
    return open(tag, attributes).raw(escape(content)).close(tag);
  }

  /** Adds markup that this program wrote. */
  public Markup raw(String markup) {
    text.append(markup);
    return this;
  }

  private Markup start(String tag, Object... attributes) {
    text.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      text.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(value instanceof Double length ? pixels(length) : escape(value.toString()))
          .append('"');
    }
    return this;
  }

  /** Writes a length to a tenth of a pixel. */
  static String pixels(double length) {
    return BigDecimal.valueOf(Math.round(length * 10), 1).toPlainString();
  }

  /** Control characters become spaces, since XML has no way to hold most of them. */
  private static String escape(String content) {
    return content
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]&&[^\\n]]", " ");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
