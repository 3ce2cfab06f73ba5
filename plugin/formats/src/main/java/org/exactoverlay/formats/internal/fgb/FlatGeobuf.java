package org.exactoverlay.formats.internal.fgb;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.BinaryOutput;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;

/** FlatGeobuf, version 3. */
public final class FlatGeobuf implements Format {
  /** "fgb", the version, "fgb" and the patch level, as a little-endian number. */
  static final long MAGIC = 0x0062676603626766L;

  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (BinaryInput in = new BinaryInput(path, "it")) {
      return new FlatGeobufReader(in, options, space, warnings).read(FileNames.stem(path));
    } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
      // FlatBuffers follows offsets unchecked, so the buffer's own checks are what catches them.
      throw new IOException("an offset in it points outside its record, so the file is damaged", e);
    }
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (BinaryOutput out = new BinaryOutput(staging.file())) {
      new FlatGeobufWriter(source.gather(), out, space, warnings).write(options.spatialIndex());
    }
  }
}
