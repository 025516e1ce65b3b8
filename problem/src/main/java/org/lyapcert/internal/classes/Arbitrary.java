package org.lyapcert.internal.classes;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.classes.OracleClass.Domain;
import org.lyapcert.internal.classes.OracleClass.Trait;

/** No assumption: all that is known comes from the minimality of implicit steps. */
final class Arbitrary {
  static final OracleClass CLASS =
      new OracleClass(
          "Arbitrary",
          OracleKind.FUNCTION,
          List.of(),
          "any function",
          Set.of(Trait.INTERPOLABLE),
          Domain.ANY,
          c -> rules());

  private Arbitrary() {}

  private static List<Rule> rules() {
    return List.of();
  }
}
