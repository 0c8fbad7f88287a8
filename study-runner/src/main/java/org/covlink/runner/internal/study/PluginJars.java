package org.covlink.runner.internal.study;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.plugin.PluginModule;
import org.covlink.plugin.Plugins;

/** Loads plugins from jars that are not on the class path. */
public final class PluginJars {
  private static final String SERVICE_FILE = "META-INF/services/" + PluginModule.class.getName();

  private PluginJars() {}

  /** Returns the jars in a folder, sorted by name. */
  public static List<Path> in(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder + ": no such folder. Give --plugins the folder that holds the jars.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /**
   * Returns the built-in plugins and those in the jars. Jars with no plugin are libraries for them.
   */
  public static Plugins load(List<Path> jars) {
    List<URL> urls = new ArrayList<>();
    List<Path> withPlugins = new ArrayList<>();
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        urls.add(jar.toUri().toURL());
        if (file.getEntry(SERVICE_FILE) != null) {
          withPlugins.add(jar);
        }
      } catch (IOException e) {
        throw new BadInputException(
            jar + ": not a readable jar (" + e.getMessage() + "). Rebuild or remove it.", e);
      }
    }
    if (withPlugins.isEmpty() && !jars.isEmpty()) {
      throw new BadInputException(
          names(jars) + ": no plugin is declared. Name your PluginModule in " + SERVICE_FILE + ".");
    }
    try {
      return Plugins.load(
          new URLClassLoader(urls.toArray(URL[]::new), PluginJars.class.getClassLoader()));
    } catch (BadInputException e) {
      throw withPlugins.isEmpty() ? e : e.at(names(withPlugins));
    }
  }

  /** Returns whether a class was loaded from a jar. */
  static boolean holds(Path jar, Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(source -> String.valueOf(source.getLocation()))
        .filter(location -> URI.create(location).equals(jar.toUri()))
        .isPresent();
  }

  private static String names(List<Path> jars) {
    return jars.stream().map(Path::toString).collect(Collectors.joining(", "));
  }
}
