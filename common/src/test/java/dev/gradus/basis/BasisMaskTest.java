package dev.gradus.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BasisMaskTest {
  private static final CandidateTable EIGHT = new CandidateTable(8);

  @Test
  void acceptsExactlyThe945InvertibleMasksAndRanksThemInOrder() {
    int rank = 0;
    int invertible = 0;
    for (int bits = 0; bits < 1 << 15; bits++) {
      if (Integer.bitCount(bits) != 8) {
        continue;
      }
      int mask = bits;
      BitMatrix matrix =
          new BitMatrix(
              IntStream.range(0, 15)
                  .filter(candidate -> (mask >> candidate & 1) != 0)
                  .mapToObj(EIGHT::vector)
                  .toList());
      try {
        assertThat(matrix.inverse().transpose().rows()).allMatch(column -> column.ones() <= 2);
        assertThat(new BasisMask(EIGHT, mask).rank()).isEqualTo(rank);
        assertThat(BasisMask.ofRank(EIGHT, rank).bits()).isEqualTo(mask);
        invertible++;
      } catch (SingularMatrixException e) {
        assertThatThrownBy(() -> new BasisMask(EIGHT, mask))
            .hasMessageContaining("column " + e.column());
      }
      rank++;
    }
    assertThat(rank).isEqualTo(6435);
    assertThat(invertible).isEqualTo(945);
  }

  @Test
  void ranksTheLongestMasks() {
    BasisMask singles = BasisMask.parse("0".repeat(31) + "1".repeat(32));
    assertThat(singles.rank()).isEqualTo(916312070471295266L);
    assertThat(BasisMask.ofRank(singles.table(), singles.rank())).isEqualTo(singles);
  }

  @Test
  void readsAMaskWhateverItsSpacing() {
    assertThat(BasisMask.parse("\ufeff0 11\t1010\u00a010101010\r\n")).isEqualTo(BasisMask.U);
    assertThat(BasisMask.parse(" w ")).hasToString("110101010101010");
  }

  @Test
  void saysWhatIsWrongWithAMask() {
    assertThatThrownBy(() -> BasisMask.parse("0101")).hasMessageContaining("this has 4");
    assertThatThrownBy(() -> BasisMask.parse("01x")).hasMessageContaining("'x'");
    assertThatThrownBy(() -> BasisMask.parse("1".repeat(15))).hasMessageContaining("15 ones");
  }

  @Test
  void anOfferYieldsABasisExactlyIfItHoldsOne() {
    List<BasisMask> bases = Bases.ofLengthEight();
    for (int bits = 0; bits < 1 << 15; bits += 7) {
      BasisOffer offer = BasisOffer.NONE.with(EIGHT, bits);
      assertThat(offer.choose().filter(offer::contains).isPresent())
          .isEqualTo(bases.stream().anyMatch(offer::contains));
      assertThat(offer.choose().stream()).allMatch(offer::contains);
    }
  }

  @Test
  void anOfferPrefersUAndRefusesTablesThatItDoesNotName() {
    assertThat(BasisOffer.ALL.choose()).contains(BasisMask.U);
    assertThat(BasisOffer.parse("101111111111111").contains(BasisMask.U)).isFalse();
    BasisOffer longer = BasisOffer.parse("1".repeat(31) + " + " + "1".repeat(63));
    assertThat(longer.choose().orElseThrow().basis().synthesis())
        .isEqualTo(Basis.u(16).synthesis());
    assertThat(BasisOffer.parse(longer.toString())).isEqualTo(longer);
  }
}
