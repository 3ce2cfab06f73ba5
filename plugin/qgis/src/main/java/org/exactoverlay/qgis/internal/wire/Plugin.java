package org.exactoverlay.qgis.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The other end of the pipes. A message is a marker line, the number of its values, and each name
 * and value after its length. The marker lets the plugin pass over whatever else a driver prints.
 */
public final class Plugin {
  private static final byte[] MARKER = "\nexact-overlay message\n".getBytes(UTF_8);
  private static final int BUFFER = 1 << 16;

  private final DataInputStream in;
  private final DataOutputStream out;
  private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
  private final Object asking = new Object();

  public Plugin(InputStream in, OutputStream out) {
    this.in = new DataInputStream(new BufferedInputStream(in, BUFFER));
    this.out = new DataOutputStream(new BufferedOutputStream(out, BUFFER));
  }

  /** Queues messages, and throws once the plugin has closed the pipe or QGIS has died. */
  public void listen() throws IOException {
    while (true) {
      in.readFully(new byte[MARKER.length]);
      Message message = new Message();
      for (int count = in.readInt(); count > 0; count--) {
        message.with(new String(block(), UTF_8), block());
      }
      received.add(message);
    }
  }

  private byte[] block() throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  public Message receive() {
    try {
      return received.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  public synchronized void send(Message message) {
    try {
      out.write(MARKER);
      out.writeInt(message.values.size());
      for (Map.Entry<String, byte[]> entry : message.values.entrySet()) {
        for (byte[] block : new byte[][] {entry.getKey().getBytes(UTF_8), entry.getValue()}) {
          out.writeInt(block.length);
          out.write(block);
        }
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a question and waits for its answer. Any thread may ask. */
  public Message ask(Message question) {
    synchronized (asking) {
      send(question);
      return receive();
    }
  }

  /** The plugin puts the layer's name first, and the feature's if it is not negative. */
  public void warn(int layer, int feature, String text) {
    send(Message.of("warning").with("about", layer, feature).with("text", text));
  }

  public void warn(String text) {
    warn(-1, -1, text);
  }
}
