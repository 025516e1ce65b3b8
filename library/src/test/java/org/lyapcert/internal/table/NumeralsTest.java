package org.lyapcert.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.files.UserError;

class NumeralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1,250; 0,5; 1.250",
        "1,250; 0.5; 1250",
        "1.250; 0,5; 1250",
        "1.250; 7; 1.250",
        "1.250,5; 7; 1250.5",
        "1,250,000; 7; 1250000",
        "1 250; 7; 1250",
        "−0,125; 7; -0.125"
      })
  void theOtherCellsShowWhatAMarkMeans(String cell, String other, String number) {
    assertEquals(number, Numerals.of(List.of(cell, other)).read(cell));
  }

  @Test
  void aMarkThatNothingExplainsIsRefused() {
    assertThrows(UserError.class, () -> Numerals.of(List.of("1,250", "7")).read("1,250"));
    assertThrows(UserError.class, () -> Numerals.of(List.of("0.5", "0,5")).read("1.250"));
    assertThrows(UserError.class, () -> Numerals.of(List.of()).read("01.02.2026"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "-Infinity", "∞", "#DIV/0!", "#NAME?"})
  void anOverflowOrASpreadsheetsErrorIsNamed(String cell) {
    assertEquals(
        "`" + cell + "` is not a finite number",
        assertThrows(UserError.class, () -> Numerals.of(List.of()).read(cell)).getMessage());
  }
}
