package org.chpscheduler.platform.access;

import java.security.MessageDigest;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.StartRefusedException;

/** The API keys, and what each may do. */
final class Keys {
    enum Right {
        READ,
        WRITE
    }

    private final List<byte[]> full;
    private final List<byte[]> readOnly;

    Keys(NodeSettings node, AccessSettings access) {
        if (!Collections.disjoint(node.apiKeys(), access.readOnlyKeys())) {
            throw new StartRefusedException(
                    "A key is in both CHP_API_KEYS and CHP_READ_ONLY_KEYS.", "List each key in only one of them.");
        }
        full = node.apiKeys().stream().map(DigestUtils::sha256).toList();
        readOnly = access.readOnlyKeys().stream().map(DigestUtils::sha256).toList();
    }

    boolean none() {
        return full.isEmpty() && readOnly.isEmpty();
    }

    Optional<Right> rightOf(String key) {
        byte[] offered = DigestUtils.sha256(key);
        boolean writes = among(full, offered);
        boolean reads = among(readOnly, offered);
        return writes ? Optional.of(Right.WRITE) : reads ? Optional.of(Right.READ) : Optional.empty();
    }

    /** Compares digests, all of them, so that the time tells nothing of a key's content, length or place. */
    private static boolean among(List<byte[]> digests, byte[] offered) {
        boolean known = false;
        for (byte[] digest : digests) {
            known |= MessageDigest.isEqual(digest, offered);
        }
        return known;
    }
}
