package org.chpscheduler.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Consumer;
import org.chpscheduler.model.schema.InvalidInputException;

/** Damages a sample file at random, the same way in every run. */
public final class Fuzz {
    private static final String[] PIECES =
            "\n|\r|\t| |,|;|\"|'|[|]|{|}|(|%|%{\n|...|=|-|+|.|:|/|0|1|9|24|60|e9|1e999|1e-320|Inf|NaN|null|99999999999|\0|\uFEFF|ø|T|Z|PM|sep=|\\"
                    .split("\\|", -1);

    private Fuzz() {}

    /** Each damaged file must be read, or be refused as bad input, and both must happen. {@code -Drounds} asks for more. */
    public static void run(String sample, int rounds, Consumer<byte[]> reader) {
        Random random = new Random(1);
        int read = 0;
        int all = Integer.getInteger("rounds", rounds);
        for (int round = 0; round < all; round++) {
            String text = damage(sample, random);
            byte[] bytes = text.getBytes(random.nextInt(10) == 0 ? StandardCharsets.UTF_16 : UTF_8);
            if (bytes.length > 0 && random.nextInt(10) == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                reader.accept(bytes);
                read++;
            } catch (InvalidInputException | UnparsableException refusal) {
                assertThat(refusal.getMessage()).isNotBlank();
            } catch (RuntimeException e) {
                throw new AssertionError("Round " + round + " broke the reader:\n" + text, e);
            }
        }
        assertThat(read).isBetween(1, all - 1);
    }

    private static String damage(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(random.nextInt(5) == 0 ? 80 : 3));
            switch (random.nextInt(4)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
                default -> text.replace(from, to, PIECES[random.nextInt(PIECES.length)]);
            }
        }
        return text.toString();
    }
}
