package org.covlink.plugin;

import java.nio.file.Path;
import java.util.List;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;

/**
 * A service that reads users' {@code .npz} and {@code .mat} files. A plugin gets it through its
 * {@code @Inject} constructor.
 */
public interface MatrixFiles {
  /**
   * Returns one array of a file, as a matrix for each index of its third axis.
   *
   * @throws BadInputException if the file is unreadable, or has no such array
   */
  List<ComplexMatrix> read(Path file, String name);
}
