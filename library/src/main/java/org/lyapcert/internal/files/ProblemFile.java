package org.lyapcert.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.syntax.Parser;

/** A problem's text with the file that it came from, so that mistakes can be placed. */
public record ProblemFile(Path path, String text) {

  /**
   * Parses the problem and works on it; a mistake found at either stage is reported at its line.
   */
  public <T> T with(Map<String, String> settings, Function<Problem, T> work) {
    try {
      return work.apply(Parser.parse(text, settings));
    } catch (InputException e) {
      throw UserError.at(path, text, e);
    }
  }

  /**
   * Looks at the problem before a table or a grid has given its values. Until then --set may clash
   * with the file's own values, as m = 20 does with L = 10, and is left out.
   */
  public <T> T preview(Map<String, String> settings, Function<Problem, T> look) {
    try {
      return with(settings, look);
    } catch (UserError clash) {
      try {
        Problem plain = Parser.parse(text, Map.of());
        if (!settable(plain).containsAll(settings.keySet())) throw clash;
        return look.apply(plain);
      } catch (InputException e) {
        throw clash;
      }
    }
  }

  /** The names that --set can give a value: the constants, the lists and the parameters. */
  public static List<String> settable(Problem problem) {
    return Stream.concat(
            problem.all(Statement.Define.class).stream()
                .map(Statement.Define::name)
                .filter(name -> name.type().isNumber() && !name.moves()),
            problem.declared(Op.PARAMETER).stream())
        .map(Expr::name)
        .toList();
  }

  /** The file's name without its ending. */
  public String stem() {
    return String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
  }
}
