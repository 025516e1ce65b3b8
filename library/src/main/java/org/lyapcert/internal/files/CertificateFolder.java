package org.lyapcert.internal.files;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.search.Outcome;

/**
 * Where a table or a sweep keeps its certificates. Several runs may share it: a name that holds the
 * answer to another question is left alone, and the new file gets a digest of its own in its name.
 *
 * @param replace whether to overwrite such a file after all
 */
public record CertificateFolder(Workspace files, Path folder, boolean replace) {
  private static final String ENDING = ".cert.json";

  /** What a certificate answers. */
  private record Question(List<String> problem, Map<String, String> set, @Nullable String claimed) {
    Question(Certificate certificate) {
      this(certificate.problem(), new TreeMap<>(certificate.set()), certificate.claimed());
    }

    String digest() {
      return Digest.of(problem + "\n" + set + "\n" + claimed).substring(0, 12);
    }
  }

  /** Writes the certificate of a decided goal, and gives its path. */
  public @Nullable Path keep(String name, Outcome outcome) {
    Certificate certificate = outcome.certificate();
    if (certificate == null) return null;
    Question question = new Question(certificate);
    Path plain = folder.resolve(name + ENDING);
    boolean free = replace || reserve(plain) || answers(plain, question);
    return Certificates.save(files, outcome, free ? plain : apart(name, question));
  }

  /** Whether it holds a certificate of this name for a problem, with no audited value. */
  public boolean has(String name, String source, Map<String, String> settings) {
    Question question = new Question(Certificate.of(source, settings, null, null, null));
    return answers(folder.resolve(name + ENDING), question)
        || answers(apart(name, question), question);
  }

  private Path apart(String name, Question question) {
    return folder.resolve(name + "," + question.digest() + ENDING);
  }

  /** Of two runs that want one new name, only one can make the file. */
  private boolean reserve(Path file) {
    try {
      Files.createFile(files.resolve(file));
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } catch (IOException e) {
      throw UserError.of(file, "write", e);
    }
  }

  private boolean answers(Path file, Question question) {
    try {
      return question.equals(
          new Question(CertificateReader.read(files.read(file, CertificateReader.MAX_BYTES))));
    } catch (FormatException | UserError e) {
      return false;
    }
  }
}
