package org.lyapcert.internal.lean;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Lean text under construction. Lean reads indentation, so all line breaks are made here. */
final class Source {
  private static final int WIDTH = 100;
  private static final int BRIEF = 32;

  /** An identifier, with any fields after it. */
  static final Pattern WORD =
      Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_']*(?:\\.[\\p{L}\\p{N}_][\\p{L}\\p{N}_']*)*");

  private final StringBuilder text = new StringBuilder();

  /** One command or tactic. What does not fit goes deeper than any block that it opens. */
  Source line(int indent, String line) {
    int margin = indent;
    int start = 0;
    while (line.length() - start > WIDTH - margin) {
      int room = start + Math.max(WIDTH - margin, 40);
      int end = gap(line, start, room);
      if (end < 0) break;
      text.append(" ".repeat(margin)).append(line, start, end).append('\n');
      start = end + 1;
      margin = indent + 4;
    }
    text.append(" ".repeat(margin)).append(line, start, line.length()).append('\n');
    return this;
  }

  /** Binders, as many to a line as fit whole. */
  Source binders(int indent, List<String> binders) {
    String line = "";
    for (String binder : binders) {
      if (!line.isEmpty() && indent + line.length() + 1 + binder.length() > WIDTH - 2) {
        line(indent, line);
        line = "";
      }
      line += line.isEmpty() ? binder : " " + binder;
    }
    return line.isEmpty() ? this : line(indent, line);
  }

  /** The best space at which to end a line: late, in few brackets, and before a weak operator. */
  private static int gap(String line, int start, int room) {
    int best = line.indexOf(' ', room);
    int least = Integer.MAX_VALUE;
    int depth = 0;
    for (int i = start + 1; i <= room && i + 1 < line.length(); i++) {
      char c = line.charAt(i);
      if ("(⟪[".indexOf(c) >= 0 || (c == '‖' && " (-".indexOf(line.charAt(i - 1)) >= 0)) depth++;
      else if (")⟫‖]".indexOf(c) >= 0) depth--;
      if (c != ' ' || line.startsWith("by", i + 1) || line.startsWith(":= by", i + 1)) continue;
      if (line.charAt(i - 1) == '^') continue;
      char next = line.charAt(i + 1);
      if (line.startsWith("=>", i + 1) || line.startsWith("fun", i - 3)) continue;
      boolean loose = "=≤<→∧".indexOf(next) >= 0 || line.startsWith(":=", i - 2);
      int cost =
          20 * depth
              + (loose ? 0 : "+-".indexOf(next) >= 0 ? 20 : 45)
              + room
              - i
              + (inBrief(line, i) ? 200 : 0);
      if (cost <= least && i > start + 10) {
        least = cost;
        best = i;
      }
    }
    return best;
  }

  /** Whether a place is within brackets that are close together, as those of a binder are. */
  private static boolean inBrief(String line, int at) {
    int open = at;
    while (open > 0 && at - open < BRIEF && "()".indexOf(line.charAt(open)) < 0) open--;
    int close = line.indexOf(')', at);
    return line.charAt(open) == '(' && close >= 0 && close - open < BRIEF;
  }

  /** Adds to the end of the last line. */
  Source append(String more) {
    text.insert(text.length() - 1, more);
    return this;
  }

  /** Text that is already laid out. */
  Source verbatim(String lines) {
    text.append(lines);
    return this;
  }

  /** Any text as line comments, which nothing but a line break can end. */
  Source comment(int indent, String words) {
    for (String line : words.split("\\R", -1)) {
      String plain = line.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}]", " ");
      // A comment that holds no mark of a block comment can also be commented out whole.
      String inert = plain.replace("/-", "/ -").replace("-/", "- /");
      text.append(" ".repeat(indent)).append(("-- " + inert).stripTrailing()).append('\n');
    }
    return this;
  }

  /** Sentences as comments that fit the page. */
  Source paragraph(String words) {
    return comment(
        0, words.replaceAll("(.{1," + (WIDTH - 3) + "})(?: |$)", "$1\n").stripTrailing());
  }

  /** The names that some text mentions, without their fields. */
  static Set<String> words(String text) {
    Set<String> words = new LinkedHashSet<>();
    WORD.matcher(text).results().forEach(word -> words.add(word.group().split("\\.", 2)[0]));
    return words;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
