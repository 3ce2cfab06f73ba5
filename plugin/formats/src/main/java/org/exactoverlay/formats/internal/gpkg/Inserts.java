package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.exactoverlay.formats.internal.Problems;
import org.jspecify.annotations.Nullable;

/**
 * Fills tables on a thread of its own, while the caller prepares the next rows. Many rows go to a
 * statement, since a call into SQLite costs more than a small row. The caller leaves the database
 * alone from its first row until {@link #finish}.
 */
final class Inserts implements AutoCloseable {
  private static final int MAX_VALUES = 2_000;
  private static final int BATCH_BYTES = 1 << 19;
  private static final int MAX_PENDING = 8;

  private record Pending(Future<?> done, long bytes) {}

  private final Database database;
  private final List<Table> tables = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private long pendingBytes;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread made = new Thread(task, "exact-overlay-geopackage");
            made.setDaemon(true);
            return made;
          });

  Inserts(Database database) {
    this.database = database;
  }

  Table into(String name, int columns) {
    Table table = new Table(name, columns);
    tables.add(table);
    return table;
  }

  /** Takes the values of one row after another. */
  final class Table {
    private final String name;
    private final int columns;
    private @Nullable Object[] batch;
    private int count;
    private long bytes;

    /** By their number of rows. The database closes them. */
    private final Map<Integer, PreparedStatement> statements = new HashMap<>();

    private Table(String name, int columns) {
      this.name = name;
      this.columns = columns;
      batch = new Object[columns * Integer.highestOneBit(Math.max(1, MAX_VALUES / columns))];
    }

    void add(@Nullable Object value) throws IOException {
      batch[count++] = value;
      if (value instanceof byte[] blob) {
        bytes += blob.length;
      } else if (value instanceof String text) {
        bytes += text.length();
      }
      if (count == batch.length || (bytes >= BATCH_BYTES && count % columns == 0)) {
        send();
      }
    }

    private void send() throws IOException {
      Problems.checkInterrupt();
      @Nullable Object[] values = batch;
      int rows = count / columns;
      pending.add(new Pending(thread.submit(() -> insert(values, rows)), bytes));
      pendingBytes += bytes;
      batch = new Object[values.length];
      count = 0;
      bytes = 0;
      while (pending.size() > MAX_PENDING || pendingBytes > MAX_PENDING * BATCH_BYTES) {
        awaitOldest();
      }
    }

    /** In powers of two, so that a few statements serve any number of rows. */
    private int insert(@Nullable Object[] values, int rows) throws SQLException {
      for (int done = 0; done < rows; ) {
        int now = Integer.highestOneBit(rows - done);
        PreparedStatement statement = statement(now);
        for (int i = 0; i < now * columns; i++) {
          statement.setObject(i + 1, values[done * columns + i]);
        }
        statement.executeUpdate();
        statement.clearParameters();
        done += now;
      }
      return rows;
    }

    private PreparedStatement statement(int rows) throws SQLException {
      PreparedStatement statement = statements.get(rows);
      if (statement == null) {
        String marks = "(?" + ",?".repeat(columns - 1) + ")";
        // OR FAIL spares SQLite a journal for undoing the statement.
        String sql = "INSERT OR FAIL INTO " + Database.quote(name) + " VALUES " + marks;
        statement = database.prepare(sql + ("," + marks).repeat(rows - 1));
        statements.put(rows, statement);
      }
      return statement;
    }
  }

  /** Waits until every row is in its table. */
  void finish() throws IOException {
    for (Table table : tables) {
      table.send();
    }
    while (!pending.isEmpty()) {
      awaitOldest();
    }
  }

  private void awaitOldest() throws IOException {
    Pending oldest = pending.remove();
    pendingBytes -= oldest.bytes;
    try {
      oldest.done.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      } else if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof SQLException cause
          ? Database.failure(cause)
          : new IOException(e);
    }
  }

  /** Returns when the thread has let go of the database, even after an interrupt. */
  @Override
  public void close() {
    pending.forEach(batch -> batch.done.cancel(false));
    CompletableFuture.runAsync(thread::shutdown, thread).join();
  }
}
