package org.covlink.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.covlink.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFilesTest {
  private static final String PROSE =
      "# This is the study that we ran for the second section of the paper, with the settings\n"
          + "# of the testbed in the lab and the estimators that the reviewers asked for.\n";
  private static final String ROWS = "near,0,-88.1,72.4,14.0,100.6,194.0,79.4\n".repeat(5000);

  @TempDir Path folder;

  private String saved(String text, String encoding) throws IOException {
    return InputFiles.readText(
        Files.writeString(folder.resolve("file"), text, Charset.forName(encoding)), 1);
  }

  private void assertReadAnywhere(String word, String encoding) throws IOException {
    for (String before : List.of("", PROSE, ROWS)) {
      String text = before + "name: " + word + "\n";
      assertThat(saved(text, encoding)).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"30°", "café", "Jörg", "García", "Straße", "µs", "8 × 6", "η", "−3", "北京", "Łódź"})
  void readsUtf8WhereverItsOnlyOddWordStands(String word) throws IOException {
    assertReadAnywhere(word, "UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"30°", "café", "é", "Jörg", "Straße", "µs", "a – b", "1\u00a0m"})
  void readsWindows1252WhereverItsOnlyOddWordStands(String word) throws IOException {
    assertReadAnywhere(word, "windows-1252");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkSettlesTheEncodingAndIsDropped(String encoding) throws IOException {
    assertThat(saved("\ufeffname: ö\n", encoding)).isEqualTo("name: ö\n");
  }

  @Test
  void aByteThatFitsNoEncodingCostsOnlyItself() throws IOException {
    assertThat(saved(ROWS + "Büro\n", "IBM850")).isEqualTo(ROWS + "B\ufffdro\n");
  }

  @Test
  void namesTheCureForAnEncodingThatJavaLacks() {
    assertThatThrownBy(() -> saved("name: ~{ab~}", "US-ASCII"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("file: ", "Save it as UTF-8");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void readsAPipeWhole() throws Exception {
    Path source = Files.writeString(folder.resolve("source"), "\ufeffname: café\n");
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    new ProcessBuilder("cp", source.toString(), pipe.toString()).start();
    assertThat(InputFiles.readText(pipe, 1)).isEqualTo("name: café\n");
  }
}
