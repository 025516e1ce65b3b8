package org.lyapcert.internal.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.junit.jupiter.api.Test;

final class NamesTest {
  @Test
  void anyTextBecomesAnIdentifier() {
    assertEquals("alpha0", Names.ascii("α₀"));
    assertEquals("Lambda_x", Names.ascii("Λ#x"));
    assertEquals("e", Names.ascii("é"));
    assertEquals("v_", Names.ascii("_"));
    assertEquals("u6b65", Names.ascii("步"));
  }

  @Test
  void noNameIsReservedOrGivenTwice() {
    Names names = new Names(Set.of("fun", "e1"));
    assertEquals("fun_1", names.fresh("fun"));
    assertEquals("k_1", names.fresh("k"));
    assertEquals("same_1", names.fresh("same"));
    assertEquals("alpha", names.fresh("α"));
    assertEquals("alpha_1", names.fresh("alpha"));
    assertEquals("e2", names.numbered("e"));
  }
}
