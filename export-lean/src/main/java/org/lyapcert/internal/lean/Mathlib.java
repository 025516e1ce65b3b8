package org.lyapcert.internal.lean;

import java.util.List;
import java.util.Locale;

/**
 * The versions of Mathlib that an export can be for. All that differs between them is in the two
 * resources of each under {@code mathlib/}: its pins, and a few declarations.
 */
public enum Mathlib {
  /** The one that optlib is pinned to, and so the only one with links. */
  OPTLIB,
  RECENT;

  /** A package at a commit. {@code revision} is the tag or branch that was asked for. */
  record Pin(String name, String repository, String commit, String revision, String lakefile) {
    String url() {
      return "https://github.com/" + repository;
    }
  }

  /** Its name on the command line. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The text of {@code lean-toolchain}. */
  String toolchain() {
    return lines().get(0);
  }

  /** Mathlib, and then the packages that it needs. */
  List<Pin> pins() {
    return lines().stream()
        .skip(1)
        .map(line -> line.split(" ", -1))
        .map(words -> new Pin(words[0], words[1], words[2], words[3], words[4]))
        .toList();
  }

  String declarations() {
    return Resources.text("mathlib/" + word() + ".lean");
  }

  private List<String> lines() {
    return Resources.text("mathlib/" + word() + ".pins")
        .lines()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }
}
