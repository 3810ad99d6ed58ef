package org.chpscheduler.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.lang3.StringUtils;

/** Tells how the bytes of a text file are to be read. */
public final class Encodings {
    /** What Windows saves "ANSI" text in, by region. The first is the most common. */
    public static final List<Charset> CODE_PAGES = Stream.of(
                    "windows-1252",
                    "windows-1250",
                    "windows-1257",
                    "windows-1251",
                    "windows-1253",
                    "windows-1254",
                    "windows-1255",
                    "windows-1256",
                    "windows-31j",
                    "GBK",
                    "x-windows-949",
                    "x-windows-950",
                    "IBM850",
                    "x-MacRoman")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();

    /** UTF-32LE comes before UTF-16LE, whose mark it begins with. */
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final int SAMPLE = 4096;

    private Encodings() {}

    /** The form of Unicode that the bytes themselves show; empty for a code page. */
    public static Optional<Charset> unicode(byte[] bytes) {
        for (ByteOrderMark mark : MARKS) {
            if (startsWith(bytes, mark.getBytes())) {
                return Optional.of(Charset.forName(mark.getCharsetName()));
            }
        }
        // In UTF-16, every other byte of a digit or a separator is zero.
        int length = Math.min(bytes.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > length / 4) {
            return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return isUtf8(bytes) ? Optional.of(UTF_8) : Optional.empty();
    }

    /** The text, without its byte-order mark. */
    public static String decode(byte[] bytes, Charset charset) {
        return StringUtils.stripStart(new String(bytes, charset), "\uFEFF");
    }

    /** Refuses the binary files that get sent in place of text. */
    public static void requireText(byte[] bytes, String remedy) {
        Map.of(
                        "a workbook or a ZIP archive",
                        ZIP,
                        "an Excel workbook in the old format, or one with a password",
                        new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0},
                        "compressed with gzip",
                        new byte[] {0x1F, (byte) 0x8B},
                        "a binary MAT-file",
                        "MATLAB 5.0 MAT".getBytes(UTF_8),
                        "a MAT-file in HDF5",
                        "MATLAB 7.3 MAT".getBytes(UTF_8))
                .forEach((kind, signature) -> {
                    if (startsWith(bytes, signature)) {
                        throw new UnparsableException("The body is " + kind + "; " + remedy + ".");
                    }
                });
        if (bytes.length == 0) {
            throw new UnparsableException("The body is empty; " + remedy + ".");
        }
    }

    public static boolean isZip(byte[] bytes) {
        return startsWith(bytes, ZIP);
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(SAMPLE);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
