package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.exactoverlay.formats.internal.Problems;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.CoreStatement;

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

  /** A row's values are for these columns. */
  Table into(String name, List<String> columns) {
    Table table = new Table(name, columns);
    tables.add(table);
    return table;
  }

  /** Takes the values of one row after another: numbers, texts, bytes and nulls. */
  final class Table {
    private final Statements statements;
    private final int columns;
    private @Nullable Object[] batch;
    private int count;
    private long bytes;

    private Table(String name, List<String> names) {
      statements = new Statements(database, name, names);
      columns = names.size();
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
      pending.add(new Pending(thread.submit(() -> statements.insert(values, rows)), bytes));
      pendingBytes += bytes;
      batch = new Object[values.length];
      count = 0;
      bytes = 0;
      while (pending.size() > MAX_PENDING || pendingBytes > MAX_PENDING * BATCH_BYTES) {
        awaitOldest();
      }
    }
  }

  /** The thread's side of a table. The database closes the statements. */
  private static final class Statements {
    private final Database database;
    private final String start;
    private final int columns;
    private final Map<Integer, CoreStatement> byRows = new HashMap<>();

    Statements(Database database, String table, List<String> names) {
      this.database = database;
      columns = names.size();
      // OR FAIL spares SQLite a journal for undoing the statement.
      start =
          "INSERT OR FAIL INTO "
              + Database.quote(table)
              + names.stream()
                  .map(Database::quote)
                  .collect(Collectors.joining(",", " (", ") VALUES "));
    }

    /** In powers of two, so that a few statements serve any number of rows. */
    int insert(@Nullable Object[] values, int rows) throws SQLException {
      for (int done = 0; done < rows; ) {
        int now = Integer.highestOneBit(rows - done);
        CoreStatement statement = statement(now);
        // Below JDBC, which would look at each value and copy it before the driver does.
        statement
            .getDatabase()
            .executeUpdate(
                statement,
                now * columns == values.length
                    ? values
                    : Arrays.copyOfRange(values, done * columns, (done + now) * columns));
        done += now;
      }
      return rows;
    }

    private CoreStatement statement(int rows) throws SQLException {
      CoreStatement statement = byRows.get(rows);
      if (statement == null) {
        String marks = "(?" + ",?".repeat(columns - 1) + ")";
        statement =
            (CoreStatement) database.prepare(start + marks + ("," + marks).repeat(rows - 1));
        byRows.put(rows, statement);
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
