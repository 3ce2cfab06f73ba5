package org.exactoverlay.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.exactoverlay.formats.internal.storage.FeatureSize;

/**
 * A file seen through a moving window. No read is larger than the file, whatever the file claims.
 */
public final class BinaryInput implements Closeable {
  private static final int WINDOW = 1 << 20;
  private static final int FIRST_WINDOW = 1 << 12;

  private final FileChannel channel;
  private final String label;
  private final long size;
  private ByteBuffer window = ByteBuffer.allocate(0);

  /** How far to read ahead. It starts small, since of many files only the header is wanted. */
  private int ahead = FIRST_WINDOW;

  private long start;

  /** The label is what messages call the file. */
  public BinaryInput(Path path, String label) throws IOException {
    this.label = label;
    channel = FileChannel.open(path);
    size = channel.size();
  }

  public long size() {
    return size;
  }

  public void checkHolds(long position, long length) throws IOException {
    if (position < 0 || length < 0 || length > size - position) {
      throw Problems.damaged(label + " has " + size + " bytes and needs " + (position + length));
    }
  }

  /** These bytes, little-endian, valid until the next call. */
  public ByteBuffer at(long position, long length) throws IOException {
    checkHolds(position, length);
    if (position < start || position + length > start + window.limit()) {
      FeatureSize.check(length);
      fill(position, (int) length);
    }
    return window.slice((int) (position - start), (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void fill(long position, int length) throws IOException {
    boolean onward = position >= start && position <= start + window.limit() + Long.BYTES;
    int wanted = (int) Math.min(size - position, Math.max(length, onward ? ahead : 0));
    ahead = onward ? Math.min(WINDOW, 4 * ahead) : ahead;
    if (wanted > window.capacity()) {
      window = wanted == WINDOW ? ByteBuffer.allocateDirect(wanted) : ByteBuffer.allocate(wanted);
    }
    window.clear().limit(wanted);
    start = position;
    while (window.hasRemaining()) {
      if (channel.read(window, start + window.position()) < 0) {
        throw new IOException(label + " shrank while it was being read");
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
