package org.chpscheduler.platform.web;

import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The rules of the key with which a client may repeat a POST without storing anything twice. */
public final class Idempotency {
    public static final String KEY_HEADER = "Idempotency-Key";

    private static final Pattern KEY_FORM = Pattern.compile("\\P{Cntrl}{1,255}");

    private Idempotency() {}

    /** Refuses a key that comes again with another body. */
    public static void checkRepeat(String earlierDigest, String digest, String usedFor) {
        if (!earlierDigest.equals(digest)) {
            throw new InvalidInputException(
                    KEY_HEADER, "was used for " + usedFor + " with another body; a new request needs a new key");
        }
    }

    /** Checks the key, and gives what a body sent with it is known by. Without a key that is empty. */
    public static String digest(@Nullable String key, Record body, Faults faults) {
        if (key == null) {
            return "";
        }
        if (!KEY_FORM.matcher(key).matches()) {
            faults.add(KEY_HEADER, "must be 1 to 255 printable characters");
        }
        MessageDigest sha256 = DigestUtils.getSha256Digest();
        Json.writeCanonical(body, new DigestOutputStream(OutputStream.nullOutputStream(), sha256));
        return HexFormat.of().formatHex(sha256.digest());
    }
}
