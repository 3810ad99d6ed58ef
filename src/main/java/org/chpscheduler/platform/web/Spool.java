package org.chpscheduler.platform.web;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Where a large body waits for a slow client without taking memory. */
final class Spool {
    private Spool() {}

    /** An empty temporary file, which is gone once it is closed. */
    static FileChannel open() throws IOException {
        return FileChannel.open(
                Files.createTempFile("chp-body-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }
}
