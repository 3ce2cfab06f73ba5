package org.exactoverlay.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CatalogueTest {
  @ParameterizedTest
  @EnumSource(Tool.class)
  void noTwoOptionsOfAToolShareANameInAnyFrontEnd(Tool tool) {
    List<String> names = new ArrayList<>(List.of("qgis INPUT", "qgis OVERLAY", "qgis OUTPUT"));
    for (Option option : Catalogue.options(tool)) {
      names.add(option.id());
      names.addAll(option.flags());
      for (int layer : option.layers(tool)) {
        names.add("qgis " + option.qgisId(layer));
        names.add("process " + option.processKey(layer));
      }
    }
    assertEquals(names.stream().distinct().toList(), names);
  }

  @ParameterizedTest
  @CsvSource({
    "UNION, field, 0, INPUT_FIELDS", "UNION, field, 1, OVERLAY_FIELDS",
    "UNION, apportion, 1, OVERLAY_APPORTION", "UNION, grid, 0, GRID_SIZE",
    "UNION, min-width, 0, MIN_WIDTH", "DISSOLVE, by, 0, FIELD",
    "DISSOLVE, apportion, 0, SUM", "TABULATE, by, 1, FIELD"
  })
  void qgisIdsAreThoseThatSavedModelsHold(Tool tool, String id, int layer, String qgisId) {
    assertEquals(qgisId, Catalogue.option(tool, id).qgisId(layer));
  }

  @Test
  void argumentsHoldValuesByLayerAndSpellChoicesOneWay() {
    Arguments arguments =
        Arguments.builder(Tool.UNION)
            .add("field", 1, "a")
            .add("field", 1, "b")
            .add("invalid", "SKIP")
            .build();
    assertEquals(List.of(), arguments.values(FieldOptions.KEEP, 0));
    assertEquals(List.of("a", "b"), arguments.values(FieldOptions.KEEP, 1));
    assertEquals("skip", arguments.valueOrDefault(GeometryOptions.INVALID));
    assertTrue(arguments.isOn(GeometryOptions.INTERPOLATION));
    assertFalse(arguments.measures());
    assertTrue(Arguments.builder(Tool.UNION).add("snap", "1cm").build().measures());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "by | x | union has no option 'by'",
        "device | tpu | --device takes one of auto, cpu, cuda, opencl; not 'tpu'",
        "keep-ids | yes | --keep-ids takes one of true, false; not 'yes'",
        "threads | 1.5 | --threads takes a whole number, 0 or more; not '1.5'",
        "snap | 2 | --snap is given twice"
      })
  void aWrongArgumentIsNamed(String id, String value, String message) {
    ArgumentsBuilder builder = Arguments.builder(Tool.UNION).add("snap", "1");
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> builder.add(id, value)).getMessage());
  }

  @Test
  void theJsonHoldsEveryHelpTextAsItIs(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("catalogue.json");
    CatalogueJson.main(new String[] {file.toString()});
    List<String> found = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      while (json.nextToken() != null) {
        if (json.hasToken(JsonToken.VALUE_STRING) && "help".equals(json.currentName())) {
          found.add(json.getText());
        }
      }
    }
    assertEquals(
        Stream.of(Tool.values())
            .flatMap(tool -> Catalogue.options(tool).stream().map(Option::help))
            .toList(),
        found);
  }
}
