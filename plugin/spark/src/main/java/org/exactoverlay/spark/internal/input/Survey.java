package org.exactoverlay.spark.internal.input;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.exactoverlay.spark.internal.task.Bytes;
import org.exactoverlay.spark.internal.task.TaskMemory;
import org.locationtech.jts.geom.Envelope;

/** What the driver learns of a partition when it is first read. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  final TaskMemory memory;
  // By block.
  final long[] fingerprints;
  // A row for each of the first two SRIDs other than 0.
  final TreeMap<Integer, String> srids = new TreeMap<>();
  // By dimension: the first invalid row, and why.
  final HashMap<Integer, String> defects = new HashMap<>();
  final Envelope extent = new Envelope();
  int mask;
  long weight;

  Survey(Layer layer, Iterator<byte[]> blocks, TaskMemory memory) {
    this.memory = memory;
    LongStream.Builder hashes = LongStream.builder();
    while (blocks.hasNext()) {
      byte[] block = blocks.next();
      hashes.add(fingerprint(block));
      extent.expandToInclude(Entry.extent(block));
      Entry.in(block).forEach(entry -> add(layer, entry));
    }
    fingerprints = hashes.build().toArray();
  }

  static long fingerprint(byte[] block) {
    return Bytes.hash(block, 0);
  }

  private void add(Layer layer, Entry entry) {
    mask |= entry.mask();
    weight += entry.hasFeature() ? entry.feature().weight() : 0;
    if (entry.srid() != 0 && srids.size() < 2) {
      srids.computeIfAbsent(entry.srid(), any -> layer.describeRow(entry.attributes()));
    }
    if (!entry.defect().isEmpty()) {
      defects.computeIfAbsent(
          entry.dimension(),
          any ->
              "%s: %s at (%s, %s)"
                  .formatted(
                      layer.describeRow(entry.attributes()), entry.defect(), entry.x(), entry.y()));
    }
  }
}
