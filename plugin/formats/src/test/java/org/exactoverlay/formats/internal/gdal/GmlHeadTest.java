package org.exactoverlay.formats.internal.gdal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.exactoverlay.formats.internal.Warnings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmlHeadTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      numberMatched='9' numberReturned='2'                    |                          | 1
      numberMatched='unknown' numberReturned='2' next='b'     |                          | 1
      numberMatched='unknown' numberReturned='2' previous='a' |                          | 1
      numberMatched='unknown' numberReturned='2'              | <wfs:truncatedResponse/> | 1
      numberMatched='unknown' numberReturned='2'              | <a next='b'/>            | 0
      numberMatched='2' numberReturned='2' next='b'           |                          | 0
      numberOfFeatures='2'                                    |                          | 0
      """)
  void aPageIsToldFromAWholeAnswer(String marks, String content, int count, @TempDir Path folder)
      throws IOException {
    Path gml =
        Files.writeString(
            folder.resolve("a.gml"),
            "<wfs:FeatureCollection\n" + marks + ">" + content + "</wfs:FeatureCollection>");
    Warnings warnings = new Warnings(gml);
    new GmlHead(gml).warnIfPaged(warnings);
    assertEquals(count, warnings.list().size());
  }
}
