package org.lyapcert.internal.classes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule as its class writes it, for any constants. */
public final class Law {
  /** The short names that a rule may use, each followed by its meaning. */
  public static final List<String> ABBREVIATIONS =
      List.of("d", "x_i - x_j", "e", "g_i - g_j", "D", "f_i - f_j - <g_j, d>");

  /** A value lies above a tangent. This defines a subgradient, and so needs no class. */
  public static final String TANGENT = "0 <= D";

  /** The law of every linear map. */
  public static final Law ADJOINT =
      new Law("adjoint", Rule.Scope.ACROSS, "<u, A'v> == <Au, v>", List.of(), false);

  private final String name;
  private final Rule.Scope scope;
  private final String text;
  private final List<String> constants;
  private final boolean degenerate;
  private @Nullable Template template;

  Law(String name, Rule.Scope scope, String text, List<String> constants, boolean degenerate) {
    this.name = name;
    this.scope = scope;
    this.text = text;
    this.constants = constants;
    this.degenerate = degenerate;
  }

  /** The name by which certificates cite it. */
  public String name() {
    return name;
  }

  public Rule.Scope scope() {
    return scope;
  }

  public String text() {
    return text;
  }

  /** Whether it holds only where the class's two constants are equal. */
  public boolean isDegenerate() {
    return degenerate;
  }

  /** Read on first use, so that a run pays only for its own classes. */
  public synchronized Template template() {
    if (template == null) template = TemplateReader.read(text, constants);
    return template;
  }
}
