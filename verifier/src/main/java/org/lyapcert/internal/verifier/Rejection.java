package org.lyapcert.internal.verifier;

import java.util.function.Supplier;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.unroll.UnknownNameException;

/** Why a certificate is not valid. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  Rejection(String message) {
    // A message quotes the certificate, which must not be able to redraw the terminal.
    super(message.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"));
  }

  static void unless(boolean holds, Supplier<String> otherwise) {
    if (!holds) throw new Rejection(otherwise.get());
  }

  /** Runs one part of the check, and names that part in whatever goes wrong. */
  static <T> T within(String part, Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw new Rejection(
          part + ": line " + e.position().line() + " of the problem: " + e.getMessage());
    } catch (Rejection | UnknownNameException | ArithmeticException | LimitException e) {
      throw new Rejection(part + ": " + e.getMessage());
    }
  }
}
