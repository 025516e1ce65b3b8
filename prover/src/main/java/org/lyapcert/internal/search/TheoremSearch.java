package org.lyapcert.internal.search;

import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Problem;

final class TheoremSearch {
  TheoremSearch(Problem problem, Options options) {}

  void checkRange() {}

  Certificate.@Nullable Proof proof() {
    return null;
  }

  String note() {
    return "claims about every step and parameters are not searched yet";
  }
}
