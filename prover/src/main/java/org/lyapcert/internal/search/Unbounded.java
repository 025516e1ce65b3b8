package org.lyapcert.internal.search;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;

/** What to tell a user whose maximum has no bound. */
final class Unbounded {
  private Unbounded() {}

  /** For a problem with an exact ray. */
  static String shown(Frame frame) {
    return "the problem is unbounded as far as the class inequalities tell: no finite bound can be proved; "
        + hint(frame);
  }

  static String unproved(Frame frame) {
    return "no finite bound was found, and no proof that there is none; " + hint(frame);
  }

  private static String hint(Frame frame) {
    Run run = frame.run();
    List<Form> assumed =
        run.ledger().assumptions().values().stream()
            .flatMap(fact -> fact.forms().stream())
            .toList();
    if (assumed.stream().allMatch(form -> form.get(Term.ONE).isZero()))
      return "bound the start, as in `assume initial(|x - xs|^2) <= 1`";
    List<String> lawless =
        run.problem().oracles().values().stream()
            .filter(oracle -> run.oracles().rules(oracle).isEmpty())
            .map(Oracle::name)
            .toList();
    if (!lawless.isEmpty())
      return "nothing is known of " + quoted(lawless) + ", so give a class or an assumption";
    Set<Ref> mentioned = assumed.stream().flatMap(Frame::refs).collect(Collectors.toSet());
    List<String> free =
        frame.coordinates().atoms().stream()
            .filter(atom -> !frame.coordinates().isIdle(atom))
            .map(atom -> Ref.parse(atom.root().name()))
            .filter(ref -> !mentioned.contains(ref) && isChosen(run.ledger().origins().get(ref)))
            .map(Ref::label)
            .distinct()
            .toList();
    return free.isEmpty()
        ? "the assumptions do not limit the measure, so add one or narrow a class"
        : "no assumption bounds " + quoted(free);
  }

  /** Whether a vector is the adversary's to choose. */
  private static boolean isChosen(@Nullable Expr origin) {
    return origin != null && Set.of(Op.STATE, Op.UNKNOWN, Op.PICK).contains(origin.op());
  }

  private static String quoted(List<String> names) {
    return names.stream()
        .limit(5)
        .map(name -> "`" + name + "`")
        .collect(Collectors.joining(" or "));
  }
}
