package org.lyapcert.internal.lean;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.lean.Mathlib.Pin;
import org.lyapcert.internal.outline.NotExportable;

/**
 * The files that make a folder a Lake project. Those that an earlier export wrote are only added
 * to, so that its theorems and the user's edits stay; those of any other project are left alone.
 */
final class Workspace {
  static final String LAKEFILE = "lakefile.lean";

  private static final String MANIFEST = "lake-manifest.json";
  private static final String TOOLCHAIN = "lean-toolchain";
  private static final String PACKAGE = "package result where";
  private static final String COMMIT = "37872a5577dcf2bff66585daf1dec81ea79b5b1f";
  private static final Pin OPTLIB = new Pin("optlib", "optsuite/optlib", COMMIT, COMMIT, LAKEFILE);
  private static final String HEADER =
      """
      import Lake
      open Lake DSL

      %s
        leanOptions := #[⟨`autoImplicit, false⟩]
      """
          .formatted(PACKAGE);

  private final Path folder;
  private final Mathlib mathlib;

  Workspace(Path folder, Mathlib mathlib) {
    this.folder = folder;
    this.mathlib = mathlib;
  }

  /** The files to write for an export; none if the folder is a project of the user's own. */
  Map<String, String> files(Naming names, boolean linked) {
    String lakefile = read(LAKEFILE);
    if (lakefile == null ? read("lakefile.toml") != null : !lakefile.contains(PACKAGE))
      return Map.of();
    String toolchain = read(TOOLCHAIN);
    Map<String, String> files = new LinkedHashMap<>();
    if (lakefile == null || toolchain == null) files.put(TOOLCHAIN, mathlib.toolchain() + "\n");
    else checkVersion(toolchain.strip());
    files.put(LAKEFILE, lakefile(lakefile == null ? HEADER : lakefile, names, linked));
    String manifest = lakefile == null ? null : read(MANIFEST);
    if (manifest == null) manifest = manifest();
    if (requires(files.getOrDefault(LAKEFILE, ""), OPTLIB) && !manifest.contains(OPTLIB.url())) {
      int list = manifest.indexOf('[') + 1;
      manifest =
          manifest.substring(0, list) + entry(OPTLIB, false) + "," + manifest.substring(list);
    }
    files.put(MANIFEST, manifest);
    return files;
  }

  /** A user who has moved the project to a later Lean can still export for the recent Mathlib. */
  private void checkVersion(String toolchain) {
    Mathlib pinned = toolchain.equals(Mathlib.OPTLIB.toolchain()) ? Mathlib.OPTLIB : Mathlib.RECENT;
    if (pinned != mathlib) {
      throw new NotExportable(
          "the project in %s is for another Mathlib; give --mathlib %s, or another folder"
              .formatted(folder, pinned.word()));
    }
  }

  private String lakefile(String earlier, Naming names, boolean linked) {
    if (!declares(earlier, names.target())
        && declares(earlier.toLowerCase(Locale.ROOT), names.target().toLowerCase(Locale.ROOT))) {
      throw new NotExportable(
          "the project has a theorem whose name differs from %s only in case, as files may not"
              .formatted(names.theorem()));
    }
    StringBuilder text = new StringBuilder(earlier.stripTrailing()).append('\n');
    Pin first = mathlib.pins().get(0);
    for (Pin pin : linked ? List.of(first, OPTLIB) : List.of(first)) {
      if (requires(earlier, pin)) continue;
      text.append(
          "\nrequire %s from git\n  \"%s\" @ \"%s\"\n"
              .formatted(pin.name(), pin.url(), pin.revision()));
    }
    if (!declares(earlier, names.target()))
      text.append("\n@[default_target]").append(library(names.target(), names.root()));
    String link = library(names.linkTarget(), names.module("Link"));
    if (linked && !declares(earlier, names.linkTarget())) text.append(link);
    return linked ? text.toString() : text.toString().replace(link, "");
  }

  private static String library(String target, String root) {
    return "\nlean_lib " + target + " where\n  roots := #[`" + root + "]\n";
  }

  private static boolean declares(String lakefile, String target) {
    return Pattern.compile("lean_lib " + target + "\\b").matcher(lakefile).find();
  }

  private static boolean requires(String lakefile, Pin pin) {
    return Pattern.compile("(?m)^require .*\\b" + pin.name() + "\\b").matcher(lakefile).find();
  }

  private String manifest() {
    List<Pin> pins = mathlib.pins();
    return """
        {"version": "1.1.0",
         "packagesDir": ".lake/packages",
         "packages": [%s],
         "name": "result",
         "lakeDir": ".lake"}
        """
        .formatted(
            pins.stream()
                .map(pin -> entry(pin, !pin.equals(pins.get(0))))
                .collect(Collectors.joining(",")));
  }

  private static String entry(Pin pin, boolean inherited) {
    String scope = inherited ? pin.repository().substring(0, pin.repository().indexOf('/')) : "";
    return """

          {"name": "%s",
           "type": "git",
           "url": "%s",
           "rev": "%s",
           "inputRev": "%s",
           "subDir": null,
           "scope": "%s",
           "inherited": %b,
           "manifestFile": "lake-manifest.json",
           "configFile": "%s"}\
        """
        .formatted(
            pin.name(), pin.url(), pin.commit(), pin.revision(), scope, inherited, pin.lakefile());
  }

  private @Nullable String read(String name) {
    Path file = folder.resolve(name);
    try {
      return Files.isRegularFile(file) ? Files.readString(file).replace("\r\n", "\n") : null;
    } catch (IOException e) {
      throw new NotExportable(file + " is in the way, and cannot be read as UTF-8 text");
    }
  }
}
