package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lyapcert.Lyapcert;
import org.lyapcert.Result;

/** Proves a problem, checks the certificate again, and prints the rate and its proof. */
public final class Rate {
  private Rate() {}

  public static void main(String[] args) throws IOException {
    Result proved = Lyapcert.parse(Files.readString(Path.of(args[0]))).prove();
    Result checked = Lyapcert.verify(proved.certificate().orElseThrow());
    System.out.println(checked.upper().orElseThrow().exact());
    System.out.println(checked.explain());
  }
}
