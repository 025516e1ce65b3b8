package org.lyapcert.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lyapcert.internal.files.Workspace;

/** Runs typical commands once, so that a launcher can archive the classes that they load. */
public final class Training {
  private static final String METHOD =
      """
      function f: SmoothStronglyConvex(1, 4)
      minimizer xs of f
      state x
      step
        next x = x - a*grad f(x)
      end
      """;
  private static final List<String> PROBLEMS =
      List.of(
          "let a = 1/sqrt(10)\n" + METHOD + "rate of |x - xs|^2\n",
          "let a = 1/4\n"
              + METHOD
              + "assume initial(|x - xs|^2) <= 1\nmaximize at(1, f(x) - f(xs))\n",
          "param a where 0 < a <= 1/4\n" + METHOD + "claim next(f(x)) <= f(x)\n");

  private Training() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("lyapcert");
    try {
      String certificate = folder.resolve("cert.json").toString();
      String table = folder.resolve("table.csv").toString();
      for (String text : PROBLEMS) {
        String file = Files.writeString(folder.resolve("problem.lyap"), text).toString();
        run("prove", file, "-o", certificate, "--timeout", "5");
        run("verify", certificate, "--json");
        if (!text.contains("rate of")) continue;
        run("prove", file, "-o", certificate, "--json");
        run("audit", file, "--value", "0.1", "--json");
        run("sweep", file, "--over", "a=0.1:0.2:3:log", "-o", table);
        run("audit", file, "--table", table, "--column", "upper");
      }
      run("--help");
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) Files.delete(file);
      }
      Files.delete(folder);
    }
  }

  private static void run(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    new Session(Workspace.disk(), nowhere, nowhere, () -> false).run(args);
  }
}
