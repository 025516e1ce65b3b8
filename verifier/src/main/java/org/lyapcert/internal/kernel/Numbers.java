package org.lyapcert.internal.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;

/** Reads a certificate's numbers in the field of its problem. */
public record Numbers(NumberField field) {
  public Scalar scalar(String text) {
    try {
      return ScalarReader.read(text, field);
    } catch (ArithmeticException e) {
      throw new Rejection("`" + brief(text) + "`: " + e.getMessage());
    }
  }

  public Scalar constant(String text) {
    Scalar value = scalar(text);
    Rejection.unless(value.isConstant(), () -> "`" + brief(text) + "` is not a constant");
    return value;
  }

  public Map<String, Scalar> terms(Map<String, String> terms) {
    Map<String, Scalar> sum = new LinkedHashMap<>();
    terms.forEach((name, text) -> Linear.accumulate(sum, name, scalar(text)));
    return sum;
  }

  public static int index(int index, int size) {
    Rejection.unless(
        index >= 0 && index < size, () -> "there is no index " + index + " in a list of " + size);
    return index;
  }

  public static String brief(Object value) {
    String text = value.toString();
    return text.length() <= 120 ? text : text.substring(0, 120) + "...";
  }
}
