package dev.posy.cut.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

class DatabaseTest {
    /** Where two slashes are as good as one, the first folder can stand for a server. */
    @Test
    void aPathOnAServerIsOneThatSqliteOpens(@TempDir Path folder) throws SQLException {
        URI onAServer =
                URI.create("file:/" + folder.resolve("my cuts.db").toUri().getRawPath());
        assertThat(onAServer.getAuthority()).isNotNull();
        try (Connection opened =
                new SQLiteConfig().createConnection("jdbc:sqlite:" + Database.withoutAuthority(onAServer))) {
            opened.createStatement().execute("create table t (a)");
        }
        assertThat(folder.resolve("my cuts.db")).isNotEmptyFile();
    }
}
