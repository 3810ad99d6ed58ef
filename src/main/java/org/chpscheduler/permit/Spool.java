package org.chpscheduler.permit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Bytes of any length that take next to no memory: once they are many, they lie in a temporary file, which is gone when
 * the spool is closed. It is written once, and read as often as needed.
 */
public final class Spool implements Closeable {
    /** Of all that the service writes itself: a snapshot, a result, an export. */
    public static final int MOST_BYTES = 256 << 20;

    private static final int MOST_HELD = 256 << 10;

    /** The JDK copies each read and write into native memory, which its thread then keeps. */
    private static final int LONGEST_TRANSFER = 64 << 10;

    private final int mostHeld;
    private byte[] held = new byte[0];
    private @Nullable FileChannel file;
    private long size;

    public interface Source {
        void writeTo(OutputStream out) throws IOException;
    }

    public Spool() {
        this(MOST_HELD);
    }

    private Spool(int mostHeld) {
        this.mostHeld = mostHeld;
    }

    /** One that stays in memory, for a process that has no temporary folder. */
    public static Spool inMemory() {
        return new Spool(Integer.MAX_VALUE);
    }

    public static Spool of(Source source) {
        return new Spool().fill(source);
    }

    public static Spool of(String text) {
        return of(out -> out.write(text.getBytes(UTF_8)));
    }

    /** Takes what the source writes, and checks the permit on the way. Stops it at {@link #MOST_BYTES}. */
    public Spool fill(Source source) {
        OutputStream out = new BufferedOutputStream(new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                write(new byte[] {(byte) oneByte});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                Permit.check();
                if (size + length > MOST_BYTES) {
                    throw new StoppedException(
                            StoppedException.Reason.TOO_LARGE,
                            "This comes to more than the limit of " + (MOST_BYTES >> 20)
                                    + " MB. Use shorter ids, or fewer elements, periods or scenarios.");
                }
                append(bytes, offset, length);
            }
        });
        try {
            source.writeTo(out);
            out.flush();
            return this;
        } catch (IOException e) {
            close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            close();
            throw StoppedException.behind(e).map(RuntimeException.class::cast).orElse(e);
        }
    }

    /** Unless the spool is in memory, this neither waits nor stops, so it may be called in a transaction. */
    public void append(byte[] bytes, int offset, int length) throws IOException {
        if (file == null && size + length <= mostHeld) {
            if (size + length > held.length) {
                int room = (int) Math.min(mostHeld, Math.max(size + length, 2L * held.length));
                if (room > MOST_HELD) {
                    Permit.reserve(room);
                }
                held = Arrays.copyOf(held, room);
            }
            System.arraycopy(bytes, offset, held, (int) size, length);
        } else {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("chp-spool-", ".tmp"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
                write(file, held, 0, (int) size);
                held = new byte[0];
            }
            write(file, bytes, offset, length);
        }
        size += length;
    }

    private static void write(FileChannel file, byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            done += file.write(ByteBuffer.wrap(bytes, offset + done, Math.min(LONGEST_TRANSFER, length - done)));
        }
    }

    public long size() {
        return size;
    }

    /** For a parser, whose work is thus charged to the permit. It need not be closed. */
    public InputStream in() {
        return new Reader(Permit::check);
    }

    /** For a copy that takes no memory and must not stop half-way. */
    public InputStream uncheckedIn() {
        return new Reader(() -> {});
    }

    /** All of it in memory. */
    public String text() {
        Permit.reserveText(size);
        if (file == null) {
            return new String(held, 0, (int) size, UTF_8);
        }
        try {
            return new String(uncheckedIn().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
    }

    private final class Reader extends InputStream {
        private final Runnable check;
        private long position;

        Reader(Runnable check) {
            this.check = check;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            check.run();
            if (position == size && length > 0) {
                return -1;
            }
            int count = (int) Math.min(Math.min(LONGEST_TRANSFER, length), size - position);
            if (file == null) {
                System.arraycopy(held, (int) position, bytes, offset, count);
            } else {
                count = file.read(ByteBuffer.wrap(bytes, offset, count), position);
            }
            position += count;
            return count;
        }
    }
}
