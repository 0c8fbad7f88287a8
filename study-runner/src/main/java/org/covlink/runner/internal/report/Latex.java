package org.covlink.runner.internal.report;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.internal.text.Spelling;

/** Writes text so that LaTeX prints it and runs none of it, with no package. */
final class Latex {
  private static final Map<Integer, String> SYMBOLS =
      table(
          "\\ \\textbackslash{} ~ \\textasciitilde{} ^ \\textasciicircum{} | \\textbar{}",
          "< \\textless{} > \\textgreater{} \" \\texttt{\\char34} ` \\textasciigrave{}",
          "- -{} ' '{} & \\& % \\% $ \\$ # \\# _ \\_ { \\{ } \\}",
          "− $-$ – --{} — ---{} × $\\times$ ± $\\pm$ ° $^\\circ$ µ $\\mu$ ² $^2$",
          "ß \\ss{} ø \\o{} Ø \\O{} ł \\l{} Ł \\L{} ı \\i{} æ \\ae{} Æ \\AE{}");

  /** The combining marks, each with its accent command. */
  private static final Map<Integer, String> ACCENTS =
      Map.of(
          0x300, "`", 0x301, "'", 0x302, "^", 0x303, "~", 0x307, ".", 0x308, "\"", 0x30a, "r",
          0x30b, "H", 0x30c, "v", 0x327, "c");

  /** The Greek letters that differ from Latin ones. */
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

  private Latex() {}

  private static Map<Integer, String> table(String... pairs) {
    String[] words = String.join(" ", pairs).split(" ", -1);
    return IntStream.range(0, words.length / 2)
        .boxed()
        .collect(Collectors.toMap(i -> words[2 * i].codePointAt(0), i -> words[2 * i + 1]));
  }

  /** The braces keep a leading [ or * from joining the line break before it. */
  static String text(String plain) {
    return Normalizer.normalize(Spelling.oneLine(plain), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(Latex::character)
        .collect(Collectors.joining("", "{", "}"));
  }

  private static String character(int c) {
    String symbol = SYMBOLS.get(c);
    if (symbol != null || c < 128) {
      return symbol == null ? Character.toString(c) : symbol;
    }
    if (GREEK.indexOf(c) >= 0) {
      String name =
          Character.getName(c)
              .replaceFirst(".* ", "")
              .toLowerCase(Locale.ROOT)
              .replace("lamda", "lambda");
      return "$\\"
          + (Character.isUpperCase(c)
              ? name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
              : name)
          + "$";
    }
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    if (parts.matches("[A-Za-z].") && ACCENTS.containsKey(parts.codePointAt(1))) {
      return "\\" + ACCENTS.get(parts.codePointAt(1)) + "{" + parts.charAt(0) + "}";
    }
    // XeTeX and LuaTeX take any character. pdfTeX would stop at it.
    return "{\\ifdefined\\Umathcode " + Character.toString(c) + "\\else?\\fi}";
  }
}
