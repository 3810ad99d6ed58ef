package org.chpscheduler.worker;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What Linux adds to the control of a solver process. On other systems these do nothing. */
final class Linux {
    private static final int PR_SET_PDEATHSIG = 1;
    private static final long SIGKILL = 9;
    private static final int PRIO_PROCESS = 0;
    private static final int NICE = 5;
    private static final int O_WRONLY = 1;
    private static final int STDOUT = 1;

    interface LibC extends Library {
        int prctl(int option, long argument2, long argument3, long argument4, long argument5);

        int setpriority(int which, int who, int priority);

        int open(String path, int flags);

        int dup2(int from, int to);
    }

    private Linux() {}

    /**
     * Has the kernel end this process, even a frozen one, when the thread that started it ends; and lets the API and
     * the database go before the threads that the caller starts from now on.
     */
    static void serveParent() {
        if (Platform.isLinux()) {
            LibC libc = Native.load("c", LibC.class);
            libc.prctl(PR_SET_PDEATHSIG, SIGKILL, 0, 0, 0);
            libc.setpriority(PRIO_PROCESS, 0, NICE);
        }
    }

    /** Standard output for the caller alone. HiGHS prints to it now and then even when told to be quiet. */
    static OutputStream takeStandardOutput() throws IOException {
        Path pipe = Path.of("/proc/self/fd/" + STDOUT);
        if (!Platform.isLinux() || !Files.isWritable(pipe)) {
            return new FileOutputStream(FileDescriptor.out);
        }
        OutputStream own = new FileOutputStream(pipe.toFile());
        LibC libc = Native.load("c", LibC.class);
        libc.dup2(libc.open("/dev/null", O_WRONLY), STDOUT);
        return own;
    }

    /** A process's resident memory, or 0 where that cannot be read. */
    static long residentMegabytes(long pid) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", Long.toString(pid), "status"))) {
            return lines.filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException | UncheckedIOException e) {
            return 0;
        }
    }
}
