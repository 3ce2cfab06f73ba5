package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The methods that were released. The release's own check cannot load them without Spark. */
class ReleasedApiTest {
  private static final String RELEASED =
      """
      public static SparkOverlay SparkOverlay.of(Dataset<Row>,String)
      public SparkOverlay SparkOverlay.against(Dataset<Row>,String)
      public SparkOverlay SparkOverlay.option(String,Object)
      public SparkResult SparkOverlay.intersection()
      public SparkResult SparkOverlay.union()
      public SparkResult SparkOverlay.identity()
      public SparkResult SparkOverlay.difference()
      public SparkResult SparkOverlay.symDifference()
      public SparkResult SparkOverlay.clip()
      public SparkResult SparkOverlay.update()
      public SparkResult SparkOverlay.dissolve(List<String>)
      public SparkResult SparkOverlay.dissolve(String...)
      public SparkResult SparkOverlay.tabulate(List<String>)
      public SparkResult SparkOverlay.tabulate(String...)
      public Dataset<Row> SparkResult.features()
      public Dataset<Row> SparkResult.issues()
      public List<String> SparkResult.warnings()
      public void SparkResult.close()
      """;

  @Test
  void everyOneRemains() {
    List<String> now =
        Stream.of(SparkOverlay.class, SparkResult.class)
            .flatMap(type -> Stream.of(type.getMethods()))
            .map(Method::toGenericString)
            .map(
                text ->
                    text.replaceAll(
                        "\\b(org\\.exactoverlay\\.spark|org\\.apache\\.spark\\.sql|java\\.(lang|util))\\.",
                        ""))
            .toList();
    assertEquals(List.of(), RELEASED.lines().filter(line -> !now.contains(line)).toList());
    assertTrue(AutoCloseable.class.isAssignableFrom(SparkResult.class));
  }
}
