package dev.posy.cut.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * A connection to a file that has been seen to be a store of a known format. The file is only ever read through SQLite:
 * closing any other handle on it would drop this process's locks.
 */
final class Database implements AutoCloseable {
    /** "Posy" in ASCII. */
    private static final int APPLICATION_ID = 0x506F7379;

    private static final int FORMAT = 2;
    private static final int BUSY_MILLIS = 20_000;
    /** A file up to this size is checked whole on opening. In a larger one, damage shows when it is met. */
    private static final long SMALL_BYTES = 4L << 20;

    private static final List<String> SCHEMA = List.of(
            """
            CREATE TABLE cut (
              id INTEGER PRIMARY KEY, shape TEXT NOT NULL, subsystem TEXT NOT NULL, kind TEXT NOT NULL,
              digest INTEGER NOT NULL, weights BLOB NOT NULL, UNIQUE (shape, subsystem, kind, digest))""",
            "CREATE TABLE design (id INTEGER PRIMARY KEY, model TEXT NOT NULL UNIQUE, logs BLOB NOT NULL)",
            "PRAGMA application_id = " + APPLICATION_ID,
            "PRAGMA user_version = 1");

    private static final List<String> TO_FORMAT_2 = List.of("""
            CREATE TABLE call (
              id INTEGER PRIMARY KEY, function TEXT NOT NULL, version TEXT NOT NULL, inputs BLOB NOT NULL,
              reply BLOB NOT NULL, UNIQUE (function, version, inputs))""", "PRAGMA user_version = 2");

    interface Work<T> {
        T run() throws SQLException, IOException;
    }

    private final Connection connection;
    private final Consumer<Database> onClose;
    private boolean closed;

    Database(Path file, Consumer<Database> onClose) throws IOException {
        this.onClose = onClose;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("this is not a regular file");
        }
        // SQLite takes a file of one byte for an empty one.
        if (Files.exists(file) && Files.size(file) == 1) {
            throw new IOException("this is not a cut store");
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MILLIS);
        config.setGetGeneratedKeys(false);
        try {
            // DriverManager cannot see a driver in another bundle. As a URI, no character of the name is special.
            connection = config.createConnection(
                    "jdbc:sqlite:" + withoutAuthority(file.toAbsolutePath().toUri()));
        } catch (SQLException fault) {
            throw explained(fault);
        }
        try {
            if (read(this::isBlank)) {
                write(this::create);
            }
            read(() -> verify(Files.size(file) <= SMALL_BYTES));
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    private boolean isBlank() throws SQLException {
        return number("PRAGMA application_id") == 0
                && number("PRAGMA schema_version") == 0
                && number("PRAGMA user_version") == 0;
    }

    private boolean create() throws SQLException {
        // Another process may have got here first.
        for (String statement : isBlank() ? SCHEMA : List.<String>of()) {
            execute(statement);
        }
        return true;
    }

    boolean keepsCalls() throws SQLException {
        return number("PRAGMA user_version") >= 2;
    }

    /** Part of a writing transaction. A store keeps format 1, which 1.0 reads too, until it gets its first call. */
    void makeRoomForCalls() throws SQLException {
        for (String statement : keepsCalls() ? List.<String>of() : TO_FORMAT_2) {
            execute(statement);
        }
    }

    /** SQLite refuses an authority, so the server of a UNC path goes into the path. */
    static String withoutAuthority(URI file) {
        return file.getRawAuthority() == null
                ? file.toString()
                : "file:////" + file.getRawAuthority() + file.getRawPath();
    }

    /** Refuses what is not a store of this format, and if {@code whole}, one that is damaged anywhere. */
    boolean verify(boolean whole) throws SQLException, IOException {
        long format = number("PRAGMA user_version");
        if (number("PRAGMA application_id") != APPLICATION_ID || format < 1) {
            throw new IOException("this is a database, but not a cut store");
        } else if (format > FORMAT) {
            throw new IOException(
                    "this cut store has format " + format + ", and this Posy reads up to " + FORMAT + "; upgrade Posy");
        } else if (whole && number("SELECT count(*) FROM pragma_quick_check WHERE quick_check <> 'ok'") > 0) {
            throw new IOException("this cut store is damaged");
        }
        return true;
    }

    <T> T read(Work<T> work) throws IOException {
        return transaction("BEGIN", work);
    }

    /** Takes the write lock at once: a reader that tried to upgrade could be refused without a wait. */
    <T> T write(Work<T> work) throws IOException {
        return transaction("BEGIN IMMEDIATE", work);
    }

    private synchronized <T> T transaction(String begin, Work<T> work) throws IOException {
        if (closed) {
            throw new IOException("the cut store was stopped");
        }
        try {
            execute(begin);
            try {
                T result = work.run();
                execute("COMMIT");
                return result;
            } catch (SQLException | IOException | RuntimeException fault) {
                rollBack(fault);
                throw fault;
            }
        } catch (SQLException fault) {
            throw explained(fault);
        }
    }

    private void rollBack(Exception cause) {
        try {
            execute("ROLLBACK");
        } catch (SQLException alreadyRolledBack) {
            cause.addSuppressed(alreadyRolledBack);
        }
    }

    /** Gives the free pages back to the file system. */
    synchronized void compact() throws IOException {
        try {
            execute("VACUUM");
        } catch (SQLException fault) {
            throw explained(fault);
        }
    }

    PreparedStatement prepare(String sql) throws SQLException {
        return connection.prepareStatement(sql);
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    long number(String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            return row.next() ? row.getLong(1) : 0;
        }
    }

    private static IOException explained(SQLException fault) {
        String cause = switch (SQLiteErrorCode.getErrorCode(fault.getErrorCode() & 0xFF)) {
            case SQLITE_NOTADB -> "this is not a cut store";
            case SQLITE_CORRUPT -> "this cut store is damaged";
            case SQLITE_FULL -> "the disk is full";
            case SQLITE_READONLY -> "this cut store is read-only";
            case SQLITE_CANTOPEN -> "the file cannot be opened; its folder may be missing or read-only";
            case SQLITE_BUSY -> "another process has kept the store locked for " + BUSY_MILLIS / 1000 + " s";
            default -> "the cut store cannot be used: " + fault.getMessage();
        };
        return new IOException(cause, fault);
    }

    @Override
    public void close() throws IOException {
        onClose.accept(this);
        synchronized (this) {
            closed = true;
            try {
                connection.close();
            } catch (SQLException fault) {
                throw explained(fault);
            }
        }
    }
}
