package org.lyapcert.internal.unroll;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;

/**
 * A function of the step: weighted inner products of some vectors, plus a combination of scalars.
 */
public record Lyapunov(List<Combination> vectors, List<Product> products, Combination values) {
  /** A weight times the inner product of two of the vectors. */
  public record Product(Scalar weight, int left, int right) {}

  /** Its value at a step, in the mean over the random choices before it. */
  public Form at(Run run, Step k) {
    return Outcomes.mean(run.outcomes().of(k, k.offset()), outcome -> value(run, outcome));
  }

  private Form value(Run run, Step k) {
    List<Vec> basis = vectors.stream().map(vector -> vector.vector(run, k)).toList();
    Map<Term, Scalar> sum = new LinkedHashMap<>(values.form(run, k).terms());
    for (Product product : products) {
      basis
          .get(product.left)
          .dot(basis.get(product.right))
          .addTo(sum, run.coefficient(product.weight, k));
    }
    return new Form(sum);
  }
}
