package dev.posy.launcher;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for one process. It holds a lock there, so that a later one can tell a folder whose process was killed, and remove it. */
final class Cache implements AutoCloseable {
    private static final String PREFIX = "posy-";
    private static final String LOCK = "posy.lock";

    final Path folder = Files.createTempDirectory(PREFIX);
    private final FileChannel lock =
            FileChannel.open(folder.resolve("new.lock"), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);

    Cache() throws IOException {
        try {
            lock.lock();
            Files.move(folder.resolve("new.lock"), folder.resolve(LOCK));
        } catch (IOException noLocksHere) {
            // With no lock file, the folder is never taken for one that is left over.
        }
    }

    @Override
    public void close() throws IOException {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(folder.resolveSibling("."), PREFIX + "*")) {
            others.forEach(this::removeIfLeftOver);
        } catch (IOException | DirectoryIteratorException unreadable) {
            // They stay for another time.
        }
        lock.close();
        remove(folder);
    }

    private void removeIfLeftOver(Path other) {
        try {
            if (!Files.isSameFile(other, folder)
                    && Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(folder))
                    && isUnlocked(other.resolve(LOCK))) {
                remove(other);
            }
        } catch (IOException | UncheckedIOException notOurs) {
            // It is another program's, or is being removed already.
        }
    }

    private static boolean isUnlocked(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
                FileLock free = channel.tryLock()) {
            return free != null;
        }
    }

    /** Two processes may be at it together. */
    private static void remove(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException gone) {
            // The other one has it.
        }
    }
}
