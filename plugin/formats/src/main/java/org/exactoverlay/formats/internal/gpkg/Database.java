package org.exactoverlay.formats.internal.gpkg;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.jspecify.annotations.Nullable;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** A SQLite file. Values reach SQL as parameters, and names through {@link #quote}. */
final class Database implements AutoCloseable {
  private static final int STEPS_PER_CHECK = 10_000;
  private static final int BYTES_PER_VALUE = 32;
  private static final String DAMAGED = "the file is cut short or damaged";
  private static final String TOO_MUCH =
      "a table or view in it yields far more than a file of its size can hold";

  private final Connection connection;
  private final long bytes;
  private long bytesLeft = Long.MAX_VALUE;

  private Database(Path path, String parameters, SQLiteConfig config)
      throws SQLException, IOException {
    bytes = Files.exists(path) ? Files.size(path) : 0;
    config.setGetGeneratedKeys(false);
    // The driver takes its own lock for every call.
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    connection = config.createConnection("jdbc:sqlite:" + address(path.toUri()) + parameters);
  }

  /** SQLite takes no host in a URI, so the server of a Windows share goes into the path. */
  static String address(URI file) {
    String text = file.toASCIIString();
    return file.getRawAuthority() == null ? text : text.replaceFirst("//", "////");
  }

  /** One of the files that SQLite keeps beside a database, such as its "-wal". */
  static Path log(Path path, String suffix) throws IOException {
    Path real = Files.exists(path) ? path.toRealPath() : path;
    return real.resolveSibling(FileNames.name(real) + suffix);
  }

  static Database forReading(Path path) throws SQLException, IOException {
    boolean writesAhead = checkedHeader(path).get(18) == 2;
    Path log = log(path, "-wal");
    // Reading such a database makes a log, which a read-only folder forbids and a read-only
    // connection leaves behind. Where no other program keeps one, the file holds everything.
    boolean idle = !Files.exists(log) || (Files.size(log) == 0 && !Files.exists(log(path, "-shm")));
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    Database database = new Database(path, writesAhead && idle ? "?immutable=1" : "", config);
    try {
      database.limitWork(log);
      if (!database.has("gpkg_contents")) {
        throw new IOException("it is a SQLite database, but not a GeoPackage");
      }
      return database;
    } catch (SQLException | IOException e) {
      database.close();
      throw e;
    }
  }

  /** SQLite notices a missing page, but reads the lost end of the last one as zeros. */
  private static ByteBuffer checkedHeader(Path path) throws IOException {
    ByteBuffer header;
    try (InputStream in = Files.newInputStream(path)) {
      header = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(32), 32));
    }
    if (!new String(header.array(), 0, 15, US_ASCII).equals("SQLite format 3")) {
      throw new IOException("it is not a GeoPackage");
    }
    long pageSize = header.getChar(16) == 1 ? 65_536 : Math.max(512, header.getChar(16));
    long size = Files.size(path);
    if (size % pageSize != 0 && size < pageSize * Integer.toUnsignedLong(header.getInt(28))) {
      throw new IOException(DAMAGED);
    }
    return header;
  }

  /** The file is a scratch copy, so it needs no journal. */
  static Database forWriting(Path path) throws SQLException, IOException {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    // SQLite writes each page by itself, and geometries span many. An existing file keeps its own.
    config.setPageSize(16_384);
    config.setCacheSize(-4_000);
    Database database = new Database(path, "", config);
    database.connection.setAutoCommit(false);
    return database;
  }

  /** A view can compute without end, or make values far larger than its file. */
  private void limitWork(Path log) throws SQLException, IOException {
    long size = bytes + (Files.exists(log) ? Files.size(log) : 0);
    bytesLeft = (8 << 20) + 100 * size;
    connection
        .unwrap(org.sqlite.SQLiteConnection.class)
        .setLimit(
            org.sqlite.SQLiteLimits.SQLITE_LIMIT_LENGTH,
            (int) Math.min(FeatureSize.LIMIT, size + 65_536));
    ProgressHandler.setHandler(
        connection,
        STEPS_PER_CHECK,
        new ProgressHandler() {
          private long steps = 1_000_000 + 200 * size;

          @Override
          protected int progress() {
            steps -= STEPS_PER_CHECK;
            return steps < 0 || Thread.currentThread().isInterrupted() ? 1 : 0;
          }
        });
  }

  /** Charges a value that was read to what the file may yield. */
  void count(@Nullable Object value) throws SQLException {
    bytesLeft -=
        BYTES_PER_VALUE
            + (value instanceof byte[] blob
                ? blob.length
                : value instanceof String text ? text.length() : 0);
    if (bytesLeft < 0) {
      throw new SQLException(TOO_MUCH);
    }
  }

  /** Whether SQLite refused to load a value, for its length. */
  static boolean isTooLong(SQLException e) {
    return (e.getErrorCode() & 0xFF) == SQLiteErrorCode.SQLITE_TOOBIG.code;
  }

  static IOException failure(SQLException e) {
    int code = e.getErrorCode() & 0xFF;
    if (code == SQLiteErrorCode.SQLITE_CORRUPT.code || code == SQLiteErrorCode.SQLITE_NOTADB.code) {
      return new IOException(DAMAGED, e);
    } else if (code == SQLiteErrorCode.SQLITE_INTERRUPT.code || isTooLong(e)) {
      return new IOException(TOO_MUCH, e);
    }
    return new IOException(e.getMessage(), e);
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** The file's size when it was opened. */
  long bytes() {
    return bytes;
  }

  boolean has(String table) throws SQLException {
    return !query(
            "SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type IN ('table', 'view')",
            table)
        .isEmpty();
  }

  /** The number of rows. */
  long size(String table) throws SQLException {
    return Long.parseLong(query("SELECT count(*) FROM " + quote(table)).get(0).get(0));
  }

  PreparedStatement prepare(String sql, @Nullable Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  void execute(String sql, @Nullable Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      statement.execute();
    }
  }

  /** A small result as text, with "" for null. */
  List<List<String>> query(String sql, @Nullable Object... parameters) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (PreparedStatement statement = prepare(sql, parameters);
        ResultSet result = statement.executeQuery()) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(Objects.requireNonNullElse(result.getString(i), ""));
          count(row.get(i - 1));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  void commit() throws SQLException {
    connection.commit();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
