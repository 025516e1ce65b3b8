package org.lyapcert.internal.sdpa;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.sdp.Cone;

/** Reads the matrix that CSDP calls X and SDPA calls yMat, as a point of the cone. */
final class SolutionReader {
  private static final Pattern WORD = Pattern.compile("[^\\s,{}]+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
  private static final String SAME_FLAGS =
      "give `audit` the problem and the flags that `sdp` was given";

  private record Word(String text, Position at) {
    double number() {
      if (!NUMBER.matcher(text).matches() || !(Math.abs(Double.parseDouble(text)) < 1e100))
        throw new MalformedSolution(
            at,
            "expected a number below 1e100, not `" + text.replaceFirst("(?<=^.{30}).+", "…") + "`",
            "give the solution file of CSDP or the output file of SDPA");
      return Double.parseDouble(text);
    }

    /** An index from 1 to a limit, counted from 0. */
    int index(int limit) {
      if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > limit)
        throw new MalformedSolution(at, "expected an index from 1 to " + limit, SAME_FLAGS);
      return Integer.parseInt(text) - 1;
    }
  }

  private final List<String> lines;
  private final Cone cone;
  private final double[] point;

  private SolutionReader(String text, Cone cone) {
    this.lines = text.lines().toList();
    this.cone = cone;
    this.point = new double[cone.length()];
  }

  static double[] read(String text, Cone cone, int rows) {
    SolutionReader reader = new SolutionReader(text, cone);
    int matrix = reader.find("yMat\\s*=.*");
    if (matrix >= 0) reader.sdpa(matrix);
    else reader.csdp(rows);
    return reader.point;
  }

  private int find(String pattern) {
    Pattern wanted = Pattern.compile(pattern);
    return IntStream.range(0, lines.size())
        .filter(i -> wanted.matcher(lines.get(i).strip()).matches())
        .findFirst()
        .orElse(-1);
  }

  private List<Word> words(int line, int from) {
    List<Word> words = new ArrayList<>();
    Matcher word = WORD.matcher(lines.get(line)).region(from, lines.get(line).length());
    while (word.find()) words.add(new Word(word.group(), new Position(line + 1, word.start() + 1)));
    return words;
  }

  /** One line with the dual vector, and then the entries of Z (matrix 1) and X (matrix 2). */
  private void csdp(int rows) {
    int first = find(".+");
    if (first < 0) throw new MalformedSolution(new Position(1, 1), "the file is empty", "");
    List<Word> dual = words(first, 0);
    dual.forEach(Word::number);
    if (dual.size() != rows)
      throw new MalformedSolution(
          new Position(first + 1, 1),
          "this solves a program of " + dual.size() + " constraints, and the problem's has " + rows,
          SAME_FLAGS);
    boolean found = false;
    for (int line = first + 1; line < lines.size(); line++) {
      List<Word> entry = words(line, 0);
      if (entry.isEmpty()) continue;
      if (entry.size() != 5)
        throw new MalformedSolution(
            new Position(line + 1, 1), "expected a matrix, a block, two indices and a value", "");
      if (entry.get(0).index(2) == 0) continue;
      int block = entry.get(1).index(cone.blocks() + 1) - 1;
      int size = block < 0 ? cone.scalars() : cone.size(block);
      int i = entry.get(2).index(size);
      int j = entry.get(3).index(size);
      if (block < 0 && i != j)
        throw new MalformedSolution(entry.get(3).at, "block 1 is diagonal", SAME_FLAGS);
      double value = entry.get(4).number();
      point[block < 0 ? i : cone.offset(block) + i * size + j] = value;
      point[block < 0 ? i : cone.offset(block) + j * size + i] = value;
      found = true;
    }
    if (!found)
      throw new MalformedSolution(
          new Position(lines.size(), 1), "the file ends before the matrix X", "");
  }

  /** All entries of each block, in braces: the order of the cone's own places. */
  private void sdpa(int first) {
    List<Word> entries = new ArrayList<>();
    long depth = 0;
    for (int line = first; line < lines.size(); line++) {
      String text = lines.get(line);
      entries.addAll(words(line, line == first ? text.indexOf('=') + 1 : 0));
      depth += text.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
      if (depth <= 0 && !entries.isEmpty()) break;
    }
    Position at = new Position(first + 1, 1);
    if (depth > 0) throw new MalformedSolution(at, "the file ends inside yMat", "");
    if (entries.isEmpty() || entries.get(0).text.equals("NOPRINT"))
      throw new MalformedSolution(
          at, "yMat was not printed", "give YPrint a format in the parameter file");
    if (entries.size() != point.length)
      throw new MalformedSolution(
          at,
          "yMat has " + entries.size() + " entries, and the problem's has " + point.length,
          SAME_FLAGS);
    for (int i = 0; i < point.length; i++) point[i] = entries.get(i).number();
  }
}
