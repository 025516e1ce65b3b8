package org.lyapcert.internal.verifier;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.unroll.Combination;

/** Reads a certificate's numbers in the field of its problem. */
record Numbers(NumberField field) {
  Scalar scalar(String text) {
    try {
      return ScalarReader.read(text, field);
    } catch (ArithmeticException e) {
      throw new Rejection("`" + brief(text) + "`: " + e.getMessage());
    }
  }

  Scalar constant(String text) {
    Scalar value = scalar(text);
    Rejection.unless(value.isConstant(), () -> "`" + brief(text) + "` is not a constant");
    return value;
  }

  Combination combination(Map<String, String> terms) {
    Map<String, Scalar> sum = new LinkedHashMap<>();
    terms.forEach((name, text) -> Linear.accumulate(sum, name, scalar(text)));
    return new Combination(sum);
  }

  List<Combination> combinations(List<Map<String, String>> list) {
    return list.stream().map(this::combination).toList();
  }

  static int index(int index, int size) {
    Rejection.unless(
        index >= 0 && index < size, () -> "there is no index " + index + " in a list of " + size);
    return index;
  }

  static String brief(Object value) {
    String text = value.toString();
    return text.length() <= 120 ? text : text.substring(0, 120) + "...";
  }
}
