package dev.gradus.internal.formats.ifd;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The types of a directory's values (TIFF 6.0, section 2, and BigTIFF). */
enum FieldType {
  BYTE(1, 1),
  ASCII(2, 1),
  SHORT(3, 2),
  LONG(4, 4),
  RATIONAL(5, 8),
  SBYTE(6, 1),
  UNDEFINED(7, 1),
  SSHORT(8, 2),
  SLONG(9, 4),
  SRATIONAL(10, 8),
  FLOAT(11, 4),
  DOUBLE(12, 8),
  IFD(13, 4),
  LONG8(16, 8),
  SLONG8(17, 8),
  IFD8(18, 8);

  final int code;
  final int size;

  FieldType(int code, int size) {
    this.code = code;
    this.size = size;
  }

  static @Nullable FieldType of(int code) {
    for (FieldType type : values()) {
      if (type.code == code) {
        return type;
      }
    }
    return null;
  }

  /** The next value. A double holds any offset that a real file can have. */
  double read(ByteBuffer values) {
    return switch (this) {
      case BYTE, ASCII, UNDEFINED -> values.get() & 0xff;
      case SBYTE -> values.get();
      case SHORT -> values.getChar();
      case SSHORT -> values.getShort();
      case LONG, IFD -> (double) Integer.toUnsignedLong(values.getInt());
      case SLONG -> values.getInt();
      case LONG8, SLONG8, IFD8 -> (double) values.getLong();
      case RATIONAL -> LONG.readFraction(values);
      case SRATIONAL -> SLONG.readFraction(values);
      case FLOAT -> values.getFloat();
      case DOUBLE -> values.getDouble();
    };
  }

  private double readFraction(ByteBuffer values) {
    double numerator = read(values);
    return numerator / read(values);
  }
}
