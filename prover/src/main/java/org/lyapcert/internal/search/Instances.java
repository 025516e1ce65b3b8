package org.lyapcert.internal.search;

import java.util.List;
import java.util.Map;
import org.lyapcert.internal.problem.Problem;

final class Instances {
  static List<Map<String, List<String>>> symbols(Problem problem, int step, int count) {
    return List.of(Map.of());
  }
}
