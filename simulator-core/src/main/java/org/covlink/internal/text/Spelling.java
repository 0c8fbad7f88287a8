package org.covlink.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Matches the names that users type against the names that exist. */
public final class Spelling {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private Spelling() {}

  /** Returns the form in which names are compared: lower case, with {@code _} for - and space. */
  public static String normalise(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** Returns the known name that the typed one stands for. */
  public static Optional<String> match(String typed, Collection<String> known) {
    if (known.contains(typed)) {
      return Optional.of(typed);
    }
    String wanted = normalise(typed);
    for (String name : known) {
      if (normalise(name).equals(wanted)) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  /** Describes a name that matches nothing, with the nearest known name and the full list. */
  public static String unknown(String kind, String typed, Collection<String> known) {
    String wanted = normalise(typed);
    String hint =
        known.stream()
            .filter(name -> isNear(wanted, normalise(name)))
            // A name without its unit is a likelier slip than a wrong letter.
            .min(
                Comparator.comparingInt(
                    name ->
                        normalise(name).startsWith(wanted + "_")
                            ? 0
                            : distance(wanted, normalise(name))))
            .map(name -> " Did you mean '" + name + "'?")
            .orElse("");
    String choices =
        known.isEmpty()
            ? " There is none to set."
            : " Choose from: " + String.join(", ", known) + ".";
    return "unknown " + kind + " " + quote(typed) + "." + hint + choices;
  }

  /** Returns whether a name is most likely another one mistyped, or cut short. */
  public static boolean isSlipFor(String typed, String name) {
    String normal = normalise(typed);
    return normal.length() <= name.length() + 2
        && normal.length() > name.length() / 2
        && normal.charAt(0) == name.charAt(0)
        && (distance(normal, name) <= 2 || name.startsWith(normal));
  }

  /** Quotes a user's text for a one-line message, cut short if it is long. */
  public static String quote(Object text) {
    String line = text.toString().replaceAll("\\p{Cntrl}", " ");
    return "'" + (line.length() > 60 ? line.substring(0, 60) + "…" : line) + "'";
  }

  /** Blanks control characters, which a file may hold and which must not reach the terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  private static boolean isNear(String typed, String name) {
    if (typed.length() > 2 * name.length() + 2) {
      return false;
    }
    return distance(typed, name) <= Math.max(1, (name.length() + 1) / 3)
        || (typed.length() >= 3 && name.contains(typed));
  }

  /** The number of insertions, deletions, changes and swaps between two names. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
