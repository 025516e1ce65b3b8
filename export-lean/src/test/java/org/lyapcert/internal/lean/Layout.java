package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.List;

/** A command or tactic on one line, with the block that it opens. */
record Layout(int indent, String text, List<Layout> block) {
  /** The commands of a file, as Lean groups its lines by their indentation. */
  static List<Layout> of(String file) {
    Layout top = new Layout(-1, "by", new ArrayList<>());
    for (String line :
        file.replaceAll("(?m)--(?<!/--).*$", "").replaceAll("(?s)/-.*?-/", "").split("\n", -1)) {
      if (!line.isBlank())
        top = top.with(line.length() - line.stripLeading().length(), line.strip());
    }
    return top.block;
  }

  private Layout with(int margin, String line) {
    if (!text.endsWith(" by") && !text.equals("by") && !text.equals("·"))
      return new Layout(indent, text + " " + line, block);
    int last = block.size() - 1;
    if (last >= 0 && margin > block.get(last).indent)
      block.set(last, block.get(last).with(margin, line));
    else if (last >= 0 && margin < block.get(last).indent)
      throw new AssertionError("a line lies between two blocks: " + line);
    else if (line.startsWith("· "))
      block.add(new Layout(margin, "·", new ArrayList<>()).with(margin + 2, line.substring(2)));
    else block.add(new Layout(margin, line, new ArrayList<>()));
    return this;
  }

  /** The text before the first separator outside brackets, and the text after it. */
  static List<String> split(String text, String separator) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      if (depth == 0 && text.startsWith(separator, i))
        return List.of(
            text.substring(0, i).strip(), text.substring(i + separator.length()).strip());
      if ("([{⟨⟪".indexOf(text.charAt(i)) >= 0) depth++;
      if (")]}⟩⟫".indexOf(text.charAt(i)) >= 0) depth--;
    }
    return List.of(text.strip(), "");
  }

  static List<String> splitAll(String text, String separator) {
    List<String> parts = new ArrayList<>();
    for (String rest = text; !rest.isEmpty(); ) {
      List<String> halves = split(rest, separator);
      parts.add(halves.get(0));
      rest = halves.get(1);
    }
    return parts;
  }
}
