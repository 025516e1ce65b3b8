package org.lyapcert.internal.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MarkdownExplanationTest {
  @Test
  void textStaysText() {
    assertEquals(
        "&#91;a&#93;(b) &#42;c&#95; <span>&#36;</span>1 &#92;&#123;&#125; $<$i$>$ &#35;",
        MarkdownExplanation.markdown(Prose.of("[a](b) *c_ $1 \\{} <i> #")));
  }

  @Test
  void formulasSideBySideAreOneWithoutHintsForLineBreaks() {
    Formula x = Formula.atom("x", "x \\allowbreak ");
    assertEquals("so $x    \\le$ 1", MarkdownExplanation.markdown(Prose.of("so ", x, "≤ 1")));
  }
}
