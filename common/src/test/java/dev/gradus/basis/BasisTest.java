package dev.gradus.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BasisTest {
  @Test
  void wIsThePapersMatrix() {
    assertThat(Basis.w(8).analysis())
        .isEqualTo(
            matrix("10001011 10000000 01001000 01000000 00100110 00100000 00010100 00010000"));
    assertThat(Basis.w(8).synthesis())
        .isEqualTo(
            matrix("11111111 11110000 11000000 00001100 10000000 00100000 00001000 00000010"));
    assertThat(BasisMask.W.basis().synthesis()).isEqualTo(Basis.w(8).synthesis());
  }

  @Test
  void uIsThePapersMatrix() {
    assertThat(Basis.u(8).analysis())
        .isEqualTo(
            matrix("10001010 10000000 01001000 01000000 00100101 00100000 00010100 00010000"));
    assertThat(BasisMask.U.basis().synthesis()).isEqualTo(Basis.u(8).synthesis());
  }

  @Test
  void transformsThePapersExample() {
    assertThat(Basis.w(8).forward(BitVector.parse("11100010"))).hasToString("10100100");
    assertThat(Basis.w(8).inverse(BitVector.parse("10100100"))).hasToString("11100010");
  }

  @Test
  void uInvertsAtEveryPowerOfTwo() {
    for (int length = 2; length <= 256; length *= 2) {
      Basis basis = Basis.u(length);
      assertThat(basis.synthesis().times(basis.analysis())).isEqualTo(BitMatrix.identity(length));
    }
    assertThatThrownBy(() -> Basis.u(12)).hasMessageContaining("not 12");
  }

  @Test
  void namesTheColumnOfASingularMatrix() {
    assertThatThrownBy(() -> matrix("1100 0010 1110 0001").inverse())
        .isInstanceOfSatisfying(
            SingularMatrixException.class, e -> assertThat(e.column()).isEqualTo(1));
  }

  @Test
  void aSeparableCoefficientStandsForARunDownTimesARunAcross() {
    BitMatrix rectangle = matrix("0000 0000 1100 0000");
    BitMatrix coefficient = matrix("0000 0000 0000 0001");
    assertThat(Basis.u(4).forward(rectangle)).isEqualTo(coefficient);
    assertThat(Basis.u(4).inverse(coefficient)).isEqualTo(rectangle);
  }

  @Test
  void wordParallelFormsAgreeWithTheMatrices() {
    Basis basis = Basis.u(32);
    long[] words = new Random(1).longs(32).toArray();
    long[] coefficients = basis.forward(words);
    for (int lane = 0; lane < 64; lane++) {
      assertThat(lane(coefficients, lane)).isEqualTo(basis.forward(lane(words, lane)));
    }
    assertThat(basis.inverse(coefficients)).isEqualTo(words);
  }

  private static BitVector lane(long[] words, int lane) {
    return BitVector.of(words.length, index -> (words[index] >>> lane & 1) != 0);
  }

  private static BitMatrix matrix(String rows) {
    return BitMatrix.parse(rows.split(" ", -1));
  }
}
