package org.lyapcert.internal.sdpa;

import java.util.List;
import java.util.stream.Collectors;
import org.lyapcert.internal.sdp.Cone;

/** Writes the SDPA sparse format. Block 1 is diagonal, and holds the cone's scalars. */
final class SdpaWriter {
  private SdpaWriter() {}

  /** The program: maximize {@code <objective, x>} over the cone, subject to the rows. */
  static String text(String comment, Cone cone, List<Equalities.Row> rows, double[] objective) {
    StringBuilder text = new StringBuilder("* " + comment + "\n");
    text.append(rows.size()).append('\n').append(cone.blocks() + 1).append('\n');
    text.append(-cone.scalars());
    for (int b = 0; b < cone.blocks(); b++) text.append(' ').append(cone.size(b));
    text.append('\n')
        .append(rows.stream().map(row -> "" + row.right()).collect(Collectors.joining(" ")))
        .append('\n');
    entries(text, cone, 0, Equalities.Row.of(objective, 0));
    for (int r = 0; r < rows.size(); r++) entries(text, cone, r + 1, rows.get(r));
    return text.toString();
  }

  private static void entries(StringBuilder text, Cone cone, int matrix, Equalities.Row row) {
    int block = -1;
    for (int e = 0; e < row.places().length; e++) {
      int place = row.places()[e];
      while (place >= cone.offset(block + 1)) block++;
      int i = block < 0 ? place : (place - cone.offset(block)) / cone.size(block);
      int j = block < 0 ? place : (place - cone.offset(block)) % cone.size(block);
      if (i <= j)
        text.append(matrix + " " + (block + 2) + " " + (i + 1) + " " + (j + 1) + " ")
            .append(row.values()[e])
            .append('\n');
    }
  }
}
