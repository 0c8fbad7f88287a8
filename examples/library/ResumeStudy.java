import java.nio.file.Path;
import org.covlink.runner.Runner;

/** Runs a study into a folder, gives it more trials, and reads the folder back. */
class ResumeStudy {
  public static void main(String[] args) throws Exception {
    Path scenario = Path.of(args[0]);
    Path folder = Path.of(args[1]);
    new Runner().set("trials", "10").run(scenario, folder);
    new Runner().set("trials", "20").run(scenario, folder);
    new Runner().load(folder).summary().forEach(System.out::println);
  }
}
