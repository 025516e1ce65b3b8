package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Ledger;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/**
 * Checks that each noise can have a random sign. A noise lies in coordinates of its own, which no
 * matrix mixes with the others and in which all that comes before it is zero. To reflect them is
 * then to get another run, with the same past, the opposite noise, and the same value of every
 * form. A fair coin for each such reflection makes the run random.
 */
final class NoiseSigns {
  private NoiseSigns() {}

  /** In an endless run, the noise must be zero. */
  static void check(Run run, Instance instance, boolean endless) {
    Ledger ledger = run.ledger();
    ledger
        .vectors()
        .forEach(
            (ref, vector) -> {
              Expr origin = ledger.origins().get(ref);
              if (origin == null
                  || !origin.isNoise()
                  || instance.of(vector).equals(instance.zero())) return;
              Rejection.unless(
                  !endless && instance.oracles().keySet().equals(run.problem().oracles().keySet()),
                  () ->
                      "the noise `" + ref + "` needs a finite run, with a matrix for every oracle");
              List<Boolean> own = instance.of(vector).stream().map(x -> !x.isZero()).toList();
              Rejection.unless(
                  instance.oracles().values().stream().allMatch(matrix -> separates(matrix, own)),
                  () -> "a matrix mixes the coordinates of the noise `" + ref + "` with others");
              pastIsZero(run, instance, ref, own);
            });
  }

  private static boolean separates(List<List<Scalar>> matrix, List<Boolean> own) {
    int size = matrix.size();
    Work.spend((long) size * size / 8);
    return IntStream.range(0, size * size)
        .allMatch(
            e ->
                matrix.get(e / size).get(e % size).isZero()
                    || own.get(e / size % own.size()).equals(own.get(e % size % own.size())));
  }

  /** The past is what is fixed, the earlier steps, the state, and the lines above the noise. */
  private static void pastIsZero(Run run, Instance instance, Ref noise, List<Boolean> own) {
    int now = requireNonNull(noise.step()).offset();
    Set<String> above =
        run.problem().step().stream()
            .takeWhile(
                s -> !(s instanceof Statement.Declare d && d.name().name().equals(noise.label())))
            .flatMap(s -> s.expressions().stream())
            .flatMap(e -> e.parts().stream())
            .map(part -> part.label().isEmpty() ? part.name() : part.label())
            .collect(Collectors.toCollection(HashSet::new));
    run.problem().declared(Op.STATE).forEach(state -> above.add(state.name()));
    above.remove(noise.label());
    run.ledger()
        .vectors()
        .forEach(
            (ref, vector) -> {
              Expr origin = run.ledger().origins().get(ref);
              Step step = ref.step();
              boolean read = origin != null && origin.isRandom() && !origin.moves();
              boolean past =
                  step == null
                      || step.offset() < now
                      || (step.offset() == now
                          && above.contains(ref.label().replaceFirst("\\..*", "")));
              List<Scalar> x = past && !read ? instance.of(vector) : List.of();
              Rejection.unless(
                  IntStream.range(0, x.size()).noneMatch(i -> own.get(i) && !x.get(i).isZero()),
                  () ->
                      "`"
                          + ref
                          + "` comes before the noise `"
                          + noise
                          + "`, and shares a coordinate with it");
            });
  }
}
