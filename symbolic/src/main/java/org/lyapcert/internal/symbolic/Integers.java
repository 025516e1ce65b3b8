package org.lyapcert.internal.symbolic;

import java.math.BigInteger;

/** Greatest common divisors, where most of the time of exact arithmetic goes. */
final class Integers {
  private Integers() {}

  /** Of two nonnegative numbers. */
  static long gcd(long a, long b) {
    long x = a;
    for (long y = b; y != 0; ) {
      long rest = x % y;
      x = y;
      y = rest;
    }
    return x;
  }

  /** Works on the odd parts, since most denominators here are a power of two times little. */
  static BigInteger gcd(BigInteger a, BigInteger b) {
    if (a.bitLength() < 63 && b.bitLength() < 63)
      return BigInteger.valueOf(gcd(Math.abs(a.longValue()), Math.abs(b.longValue())));
    if (a.signum() == 0 || b.signum() == 0) return a.add(b).abs();
    int twos = Math.min(a.getLowestSetBit(), b.getLowestSetBit());
    if (isPowerOfTwo(a) || isPowerOfTwo(b)) return BigInteger.ONE.shiftLeft(twos);
    BigInteger x = a.abs().shiftRight(a.getLowestSetBit());
    BigInteger y = b.abs().shiftRight(b.getLowestSetBit());
    return lehmer(x.max(y), x.min(y)).shiftLeft(twos);
  }

  private static boolean isPowerOfTwo(BigInteger a) {
    return a.signum() > 0 && a.getLowestSetBit() == a.bitLength() - 1;
  }

  /** Runs Euclid on the leading bits for as long as they decide the quotients (Knuth, 4.5.2 L). */
  private static BigInteger lehmer(BigInteger larger, BigInteger smaller) {
    Work.spend(8 * Work.ofProduct(smaller.bitLength()));
    BigInteger u = larger;
    BigInteger v = smaller;
    while (v.bitLength() > 62) {
      int shift = u.bitLength() - 61;
      long x = u.shiftRight(shift).longValue();
      long y = v.shiftRight(shift).longValue();
      long a = 1, b = 0, c = 0, d = 1;
      while (y + c != 0 && y + d != 0) {
        long q = (x + a) / (y + c);
        if (q != (x + b) / (y + d)) break;
        long nextC = a - q * c, nextD = b - q * d, nextY = x - q * y;
        a = c;
        b = d;
        x = y;
        c = nextC;
        d = nextD;
        y = nextY;
      }
      BigInteger next = b == 0 ? u.mod(v) : combine(c, u, d, v);
      u = b == 0 ? v : combine(a, u, b, v);
      v = next;
    }
    if (v.signum() == 0) return u;
    return BigInteger.valueOf(gcd(v.longValue(), (u.bitLength() < 63 ? u : u.mod(v)).longValue()));
  }

  private static BigInteger combine(long a, BigInteger u, long b, BigInteger v) {
    return u.multiply(BigInteger.valueOf(a)).add(v.multiply(BigInteger.valueOf(b)));
  }

  /** The quotient by a divisor. */
  static BigInteger quotient(BigInteger a, BigInteger divisor) {
    if (isPowerOfTwo(divisor)) return a.shiftRight(divisor.bitLength() - 1);
    if (a.bitLength() < 63 && divisor.bitLength() < 63)
      return BigInteger.valueOf(a.longValue() / divisor.longValue());
    return a.equals(divisor) ? BigInteger.ONE : a.divide(divisor);
  }
}
