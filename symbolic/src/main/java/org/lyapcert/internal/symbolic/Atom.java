package org.lyapcert.internal.symbolic;

import org.jspecify.annotations.Nullable;

/**
 * An unknown vector, identified by its name. It may be the image of another under a linear map.
 *
 * @param map the map that made it, with a prime for the adjoint; empty for any other atom
 */
public record Atom(String name, String space, String map, @Nullable Atom argument) {
  public Atom(String name, String space) {
    this(name, space, "", null);
  }

  public Atom image(String by, String target) {
    Limits.check(name.length(), 20_000, "characters in a chain of linear maps");
    Work.spend(1 + name.length() / 16);
    return new Atom(by + "(" + name + ")", target, by, this);
  }

  /** The atom under all the maps. */
  public Atom root() {
    return argument == null ? this : argument.root();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom atom && name.equals(atom.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
