package org.exactoverlay.formats.internal.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SorterTest {
  private record Item(long key, int number, int padding) {}

  @TempDir Path folder;

  /** In several rounds of merging, in one, and in memory. */
  @ParameterizedTest
  @ValueSource(longs = {0, 400_000, 1 << 30})
  void sortsStablyByUnsignedKey(long memory) throws IOException {
    Random random = new Random(memory);
    long[] keys = random.longs(5000).toArray();
    List<Item> items = new ArrayList<>();
    try (Workspace space = new Workspace(new Pool(memory, folder), rows -> {});
        Sorter sorter = new Sorter(space, memory)) {
      for (int i = 0; i < 20_000; i++) {
        Item item = new Item(keys[random.nextInt(keys.length)], i, i % 5000 == 0 ? 70_000 : i % 9);
        items.add(item);
        ByteSink record = sorter.add(item.key);
        record.putInt(item.number);
        record.putBytes(new byte[item.padding], 0, item.padding);
      }
      items.sort(Comparator.comparing(Item::key, Long::compareUnsigned));
      for (int pass = 0; pass < 2; pass++) {
        List<Item> sorted = new ArrayList<>();
        sorter.forEach(
            (key, record) -> sorted.add(new Item(key, record.getInt(), record.remaining())));
        assertEquals(items, sorted);
      }
    }
  }
}
