package org.covlink.runner.internal.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.parser.AWTPathProducer;
import org.apache.batik.parser.AWTTransformProducer;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * Turns a {@link Chart}'s SVG into a PDF as wide as a journal's column. Its font is embedded, and
 * is the one in PDFBox's jar, so the machine needs none.
 */
public final class Pdf {
  /** 3.5 inches, as IEEE has it. */
  private static final float COLUMN_POINTS = 252;

  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final Pattern RUN = Pattern.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)|[^⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+");

  // A superscript's size and rise, in units of the text's size.
  private static final float SMALL = 0.7f;
  private static final float RISE = 0.36f;

  private final PDPageContentStream page;
  private final PDType0Font font;
  private final IntPredicate hasGlyph;
  private final Consumer<String> lacking;

  private Pdf(
      PDPageContentStream page, PDType0Font font, IntPredicate hasGlyph, Consumer<String> lacking) {
    this.page = page;
    this.font = font;
    this.hasGlyph = hasGlyph;
    this.lacking = lacking;
  }

  /**
   * Writes a plot. The same plot gives the same bytes.
   *
   * @param lacking takes each character that the font has no glyph for
   */
  public static void write(String svg, OutputStream out, Consumer<String> lacking)
      throws IOException {
    Element root = parse(svg);
    float scale = COLUMN_POINTS / number(root, "width", 0);
    float height = scale * number(root, "height", 0);
    try (PDDocument document = new PDDocument();
        InputStream file = PDDocument.class.getResourceAsStream(FONT);
        TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
      document.setDocumentId((long) svg.hashCode());
      document.addPage(new PDPage(new PDRectangle(COLUMN_POINTS, height)));
      // Ligatures would keep a label from being found as it was typed.
      face.setEnableGsub(false);
      var glyphs = face.getUnicodeCmapLookup();
      try (PDPageContentStream page = new PDPageContentStream(document, document.getPage(0))) {
        page.transform(new Matrix(scale, 0, 0, -scale, 0, height));
        Pdf pdf =
            new Pdf(
                page,
                PDType0Font.load(document, face, true),
                c -> glyphs.getGlyphId(c) > 0,
                lacking);
        for (Node node = root.getFirstChild(); node != null; node = node.getNextSibling()) {
          if (node instanceof Element element) {
            pdf.draw(element, number(root, "font-size", 0));
          }
        }
      }
      document.save(out);
    }
  }

  private static Element parse(String svg) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      return factory
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(svg)))
          .getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e);
    }
  }

  private static float number(Element element, String name, float fallback) {
    return element.hasAttribute(name) ? Float.parseFloat(element.getAttribute(name)) : fallback;
  }

  private static Optional<Color> colour(Element element, String name) {
    return Optional.of(element.getAttribute(name))
        .filter(text -> text.startsWith("#"))
        .map(Color::decode);
  }

  private void draw(Element element, float fontSize) throws IOException {
    page.saveGraphicsState();
    page.transform(
        new Matrix(AWTTransformProducer.createAffineTransform(element.getAttribute("transform"))));
    Optional<Color> fill = colour(element, "fill");
    Optional<Color> stroke = colour(element, "stroke");
    page.setNonStrokingColor(fill.orElse(Color.BLACK));
    if (element.getTagName().equals("text")) {
      text(element, number(element, "font-size", fontSize));
    } else {
      if (fill.isPresent()) {
        fill(element);
      }
      if (stroke.isPresent()) {
        page.setStrokingColor(stroke.get());
        stroke(element);
      }
    }
    page.restoreGraphicsState();
  }

  private void fill(Element element) throws IOException {
    if (element.hasAttribute("fill-opacity")) {
      PDExtendedGraphicsState faint = new PDExtendedGraphicsState();
      faint.setNonStrokingAlphaConstant(number(element, "fill-opacity", 1));
      page.setGraphicsStateParameters(faint);
    }
    trace(shape(element));
    page.fill();
  }

  private void stroke(Element element) throws IOException {
    page.setLineWidth(number(element, "stroke-width", 1));
    page.setLineJoinStyle(element.hasAttribute("stroke-linejoin") ? 1 : 0);
    String dashes = element.getAttribute("stroke-dasharray");
    if (dashes.contains(" ")) {
      String[] words = dashes.split(" ", -1);
      float[] lengths = new float[words.length];
      IntStream.range(0, words.length).forEach(i -> lengths[i] = Float.parseFloat(words[i]));
      page.setLineDashPattern(lengths, 0);
    }
    trace(shape(element));
    page.stroke();
  }

  private static Shape shape(Element element) throws IOException {
    ToDoubleFunction<String> get = name -> number(element, name, 0);
    double radius = get.applyAsDouble("r");
    return switch (element.getTagName()) {
      case "rect" ->
          new Rectangle2D.Double(
              get.applyAsDouble("x"),
              get.applyAsDouble("y"),
              get.applyAsDouble("width"),
              get.applyAsDouble("height"));
      case "line" ->
          new Line2D.Double(
              get.applyAsDouble("x1"),
              get.applyAsDouble("y1"),
              get.applyAsDouble("x2"),
              get.applyAsDouble("y2"));
      case "circle" ->
          new Ellipse2D.Double(
              get.applyAsDouble("cx") - radius,
              get.applyAsDouble("cy") - radius,
              2 * radius,
              2 * radius);
      case "polyline" -> path("M" + element.getAttribute("points"));
      case "polygon" -> path("M" + element.getAttribute("points") + "Z");
      case "path" -> path(element.getAttribute("d"));
      default -> throw new IllegalArgumentException("no chart has a " + element.getTagName());
    };
  }

  private static Shape path(String data) throws IOException {
    return AWTPathProducer.createShape(new StringReader(data), PathIterator.WIND_NON_ZERO);
  }

  private void trace(Shape shape) throws IOException {
    float[] at = new float[6];
    for (PathIterator steps = shape.getPathIterator(new AffineTransform());
        !steps.isDone();
        steps.next()) {
      switch (steps.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        case PathIterator.SEG_CLOSE -> page.closePath();
        default -> throw new IllegalArgumentException("no chart has a quadratic curve");
      }
    }
  }

  /** Some characters of a text, at their size and their height above the baseline. */
  private record Run(String text, float size, float rise) {}

  private void text(Element element, float size) throws IOException {
    List<Run> runs =
        RUN.matcher(element.getTextContent().replace('\n', ' '))
            .results()
            .map(
                run ->
                    run.group(1) == null
                        ? new Run(drawable(run.group()), size, 0)
                        : new Run(
                            Normalizer.normalize(run.group(), Normalizer.Form.NFKC),
                            SMALL * size,
                            RISE * size))
            .toList();
    float width = 0;
    for (Run run : runs) {
      width += font.getStringWidth(run.text) * run.size / 1000;
    }
    float before = List.of("middle", "end").indexOf(element.getAttribute("text-anchor")) + 1;
    page.beginText();
    page.setTextMatrix(
        new Matrix(
            1, 0, 0, -1, number(element, "x", 0) - before * width / 2, number(element, "y", 0)));
    for (Run run : runs) {
      page.setFont(font, run.size);
      page.setTextRise(run.rise);
      page.showText(run.text);
    }
    page.endText();
  }

  private String drawable(String text) {
    text.codePoints().filter(hasGlyph.negate()).mapToObj(Character::toString).forEach(lacking);
    return text.codePoints()
        .mapToObj(c -> hasGlyph.test(c) ? Character.toString(c) : "?")
        .collect(Collectors.joining());
  }
}
