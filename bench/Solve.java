import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lyapcert.internal.sdp.Cone;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;

/** Runs our solver alone on a file from {@code lyapcert sdp}, and prints the optimal value. */
public final class Solve {
  /** CSDP's default, for the relative gap and for both residuals. */
  private static final double TOLERANCE = 1e-8;

  private Solve() {}

  public static void main(String[] args) throws IOException {
    InteriorPoint.Result result =
        InteriorPoint.solve(
            read(Path.of(args[0])),
            10,
            now ->
                now.gap() <= TOLERANCE * (1 + Math.abs(now.primal()) + Math.abs(now.dual()))
                    && Math.max(now.primalResidual(), now.dualResidual()) <= TOLERANCE);
    System.out.println(-result.iterate().primal());
    if (result.status() != InteriorPoint.Status.ACCEPTED) {
      System.err.println(result.status() + " with an error of " + result.iterate().error());
      System.exit(1);
    }
  }

  /** The first block is the diagonal one. The file maximizes, and the solver minimizes. */
  private static Sdp read(Path file) throws IOException {
    List<String[]> lines =
        Files.readAllLines(file).stream()
            .filter(line -> !line.startsWith("*"))
            .map(line -> line.split(" "))
            .toList();
    int[] sizes = Arrays.stream(lines.get(2)).mapToInt(Integer::parseInt).toArray();
    Cone cone = new Cone(-sizes[0], Arrays.copyOfRange(sizes, 1, sizes.length));
    Reals objective = Precision.DOUBLE.zeros(cone.length() + 1);
    List<Reals> rows = new ArrayList<>();
    for (String right : lines.get(3)) {
      Reals row = objective.zeros(objective.size());
      row.set(cone.length(), Double.parseDouble(right));
      rows.add(row);
    }
    for (String[] entry : lines.subList(4, lines.size())) {
      int matrix = Integer.parseInt(entry[0]);
      int block = Integer.parseInt(entry[1]) - 2;
      int i = Integer.parseInt(entry[2]) - 1;
      int j = Integer.parseInt(entry[3]) - 1;
      double value = (matrix == 0 ? -1 : 1) * Double.parseDouble(entry[4]);
      Reals row = matrix == 0 ? objective : rows.get(matrix - 1);
      row.set(block < 0 ? i : cone.offset(block) + i * cone.size(block) + j, value);
      row.set(block < 0 ? i : cone.offset(block) + j * cone.size(block) + i, value);
    }
    return new Sdp(cone, rows, objective);
  }
}
