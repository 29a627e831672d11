package dev.gradus.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gradus.internal.bytes.ByteWriter;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BitCoderTest {
  @Property(tries = 2000, seed = "1")
  void eachPacketDecodesItsBitsWithoutTheNext(@ForAll long seed) {
    Random random = new Random(seed);
    int[][] probabilities = new int[1 + random.nextInt(12)][];
    int[][] bits = new int[probabilities.length][];
    BitEncoder encoder = new BitEncoder();
    for (int packet = 0; packet < bits.length; packet++) {
      bits[packet] = new int[random.nextInt(1 << random.nextInt(9))];
      probabilities[packet] = new int[bits[packet].length];
      for (int index = 0; index < bits[packet].length; index++) {
        int small = 1 + random.nextInt(1 << random.nextInt(16));
        int probability = random.nextBoolean() ? small : BitCoder.ONE - small;
        boolean one = seed % 3 == 0 || random.nextInt(BitCoder.ONE) < probability;
        probabilities[packet][index] = probability;
        bits[packet][index] = encoder.code(probability, one ? 1 : 0);
      }
      encoder.cut();
    }
    byte[][] packets = encoder.finish();

    ByteWriter received = new ByteWriter();
    BitDecoder decoder = new BitDecoder(received.toArray());
    for (int packet = 0; packet < bits.length; packet++) {
      decoder.extend(received.write(packets[packet]).toArray());
      int[] decoded = Arrays.stream(probabilities[packet]).map(p -> decoder.code(p, 0)).toArray();
      assertThat(decoded).isEqualTo(bits[packet]);
    }
  }

  @Test
  void symbolsComeBackAndAnyBytesGiveSome() {
    int[] starts = {0, 1, 2, 900, 901, 20_000, 32_000, 32_767, BitCoder.SYMBOL_TOTAL};
    int[] symbols = new Random(3).ints(5000, 0, BitCoder.SYMBOLS).toArray();
    BitEncoder encoder = new BitEncoder();
    Arrays.stream(symbols).forEach(symbol -> encoder.codeSymbol(starts, 0, symbol));
    encoder.cut();
    byte[] bytes = encoder.finish()[0];
    BitDecoder decoder = new BitDecoder(bytes);
    assertThat(Arrays.stream(symbols).map(ignored -> decoder.codeSymbol(starts, 0, 0)).toArray())
        .isEqualTo(symbols);

    Arrays.fill(bytes, (byte) -1);
    BitDecoder damaged = new BitDecoder(bytes);
    assertThat(
            Arrays.stream(symbols).allMatch(ignored -> damaged.codeSymbol(starts, 0, 0) >>> 3 == 0))
        .isTrue();
  }

  @Test
  void countersComeWithinOnePercentOfTheEntropy() {
    Random random = new Random(2);
    Counters counters = new Counters(1, 500);
    BitEncoder encoder = new BitEncoder();
    for (int index = 0; index < 400_000; index++) {
      counters.code(encoder, 0, random.nextInt(8) == 0 ? 1 : 0);
    }
    encoder.cut();
    double entropy = 3.0 / 8 - 7.0 / 8 * Math.log(7.0 / 8) / Math.log(2);
    assertThat(encoder.finish()[0].length * 8.0 / 400_000)
        .isCloseTo(entropy, within(entropy / 100));
  }
}
