package org.exactoverlay.openjump.internal.container;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.locationtech.jts.JTSVersion;
import org.locationtech.jts.geom.Geometry;

/** The desktop's packages that bundles may import. */
final class SharedPackages {
  // GeoTools needs JTS 1.19.
  private static final int OLDEST_JTS_MINOR = 19;

  private SharedPackages() {}

  /** Says what to do, where Felix would list the packages that it cannot wire. */
  static void requireJts(int major, int minor) {
    if (major == 1 && minor < OLDEST_JTS_MINOR) {
      throw new IllegalStateException(
          "Exact Overlay needs OpenJUMP 2.1 or later: this one has JTS 1.%d, and 1.%d is needed."
              .formatted(minor, OLDEST_JTS_MINOR));
    }
  }

  /** In the syntax of an Export-Package header. */
  static String header() throws IOException {
    // Read from the desktop's jar, since JTS's packages and their number differ by version.
    JTSVersion jts = JTSVersion.CURRENT_VERSION;
    String version = ";version=" + jts.getMajor() + "." + jts.getMinor() + "." + jts.getPatch();
    try (JarFile jar = new JarFile(jtsJar().toFile())) {
      Stream<String> packages =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.startsWith("org/locationtech/jts/") && name.endsWith(".class"))
              .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.') + version)
              .distinct();
      return Stream.concat(Stream.of(OverlayJob.class.getPackageName()), packages)
          .collect(Collectors.joining(","));
    }
  }

  private static Path jtsJar() throws IOException {
    try {
      return Path.of(Geometry.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("The place of the desktop's JTS is not a file", e);
    }
  }
}
