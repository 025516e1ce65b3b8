package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  static List<String> commands() {
    return Pattern.compile("(?m)(?<=^  )[a-z]+(?=  )")
        .matcher(Invocation.of("--help").exits(0).out())
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandHasAnExampleAndEachFlagIsCompletedAndDocumented(String command)
      throws IOException {
    String help = Invocation.of(command, "--help").exits(0).prints("Examples:").out();
    assertTrue(help.substring(help.indexOf("Examples:")).contains("lyapcert " + command));
    String script = Invocation.of("completion").exits(0).prints("_lyapcert_" + command).out();
    String manual = Files.readString(Path.of("..", "docs", "commands.md"));
    for (MatchResult flag : Pattern.compile("--[a-z]+").matcher(help).results().toList()) {
      assertTrue(script.contains(flag.group()), flag.group());
      assertTrue(manual.contains(flag.group()), flag.group());
    }
  }

  @Test
  void misuseIsNamedAndIsNoVerdict() {
    Invocation.of("swep").refuses("sweep");
    Invocation.of("prove", "a.lyap", "--tigth").refuses("--tight");
    Invocation.of().refuses("lyapcert --help");
    Invocation.of("completion", "csh").refuses("bash and zsh");
  }
}
