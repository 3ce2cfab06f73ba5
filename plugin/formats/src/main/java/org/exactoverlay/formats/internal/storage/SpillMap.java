package org.exactoverlay.formats.internal.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A map of short byte strings. The entries that outgrow the memory go to a SQLite file. */
public final class SpillMap {
  /** What a map's entry, a buffer and two arrays take, beside their content. */
  private static final int ENTRY_BYTES = 128;

  private record Overflow(PreparedStatement insert, PreparedStatement select) {}

  private final Workspace space;
  private final Map<ByteBuffer, byte[]> held = new HashMap<>();
  private long room;
  private @Nullable Overflow overflow;

  public SpillMap(Workspace space, long memory) {
    this.space = space;
    room = memory;
  }

  /** The value that the key had, or null if it now has this one. */
  public byte @Nullable [] putIfAbsent(byte[] key, byte[] value) throws IOException {
    byte[] known = held.get(ByteBuffer.wrap(key));
    if (known != null) {
      return known;
    } else if (room > 0) {
      room -= ENTRY_BYTES + key.length + value.length;
      return held.put(ByteBuffer.wrap(key), value);
    }
    try {
      overflow = overflow == null ? open() : overflow;
      overflow.insert.setBytes(1, key);
      overflow.insert.setBytes(2, value);
      if (overflow.insert.executeUpdate() > 0) {
        return null;
      }
      overflow.select.setBytes(1, key);
      try (ResultSet result = overflow.select.executeQuery()) {
        return result.next() ? result.getBytes(1) : null;
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private Overflow open() throws IOException, SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    config.setGetGeneratedKeys(false);
    TempFolder folder = space.newFolder();
    Connection connection;
    try {
      connection = config.createConnection("jdbc:sqlite:" + folder.path().resolve("map"));
    } catch (SQLException e) {
      folder.close();
      throw e;
    }
    space.own(
        connection,
        () -> {
          try (folder) {
            connection.close();
          } catch (SQLException e) {
            throw failure(e);
          }
        });
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE map (key BLOB PRIMARY KEY, value BLOB) WITHOUT ROWID");
    }
    connection.setAutoCommit(false);
    return new Overflow(
        connection.prepareStatement("INSERT OR IGNORE INTO map VALUES (?, ?)"),
        connection.prepareStatement("SELECT value FROM map WHERE key = ?"));
  }

  private static IOException failure(SQLException e) {
    return new IOException("a temporary file cannot be kept: " + e.getMessage(), e);
  }
}
