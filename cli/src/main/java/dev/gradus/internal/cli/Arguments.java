package dev.gradus.internal.cli;

import dev.gradus.raster.Region;
import java.math.BigDecimal;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parsers of the values that options take. */
final class Arguments {
  private Arguments() {}

  /** A count such as {@code 500}, {@code 64k} or {@code 1.5MB}, in powers of 1,000. */
  static final class Bytes implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      String number = text.toUpperCase(Locale.ROOT);
      number = number.endsWith("B") ? number.substring(0, number.length() - 1) : number;
      int unit = number.isEmpty() ? 0 : "KMGT".indexOf(number.charAt(number.length() - 1)) + 1;
      try {
        BigDecimal digits =
            new BigDecimal(number.substring(0, number.length() - Math.min(1, unit)));
        long count = digits.scaleByPowerOfTen(3 * unit).longValueExact();
        if (count > 0) {
          return count;
        }
      } catch (NumberFormatException | ArithmeticException e) {
        // Reported below, as a count under 1 is.
      }
      throw new TypeConversionException("'" + text + "' is not a size such as 500, 64k or 2M");
    }
  }

  /** {@code X,Y,W,H}. */
  static final class Rectangle implements ITypeConverter<Region> {
    @Override
    public Region convert(String text) {
      String[] parts = text.split(",", -1);
      int[] numbers = new int[parts.length];
      try {
        for (int index = 0; index < parts.length; index++) {
          numbers[index] = Integer.parseInt(parts[index].strip());
        }
        if (numbers.length == 4
            && numbers[0] >= 0
            && numbers[1] >= 0
            && numbers[2] > 0
            && numbers[3] > 0) {
          return new Region(numbers[0], numbers[1], numbers[2], numbers[3]);
        }
      } catch (NumberFormatException e) {
        // Reported below, as a wrong count is.
      }
      throw new TypeConversionException(
          "'" + text + "' is not a region X,Y,W,H within a page, such as 0,0,512,512");
    }
  }
}
