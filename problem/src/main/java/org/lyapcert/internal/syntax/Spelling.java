package org.lyapcert.internal.syntax;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.lyapcert.internal.symbolic.Work;

/** Suggests the name that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** A hint such as "did you mean `alpha`?", or nothing if no name is close. */
  public static String suggest(String written, Collection<String> names) {
    return names.stream()
        .filter(name -> distance(written, name) <= Math.max(1, written.length() / 3))
        .min(
            Comparator.comparingInt((String name) -> distance(written, name))
                .thenComparing(name -> name))
        .map(name -> "did you mean `" + name + "`?")
        .orElse("");
  }

  /** Edit distance without regard to case, in which a swap of neighbours counts once. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    Work.spend((long) a.length() * b.length() / 4);
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        d[i][j] = i + j;
        if (i == 0 || j == 0) continue;
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
