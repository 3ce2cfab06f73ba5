package org.exactoverlay.spark.internal.geometry;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Optional;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.UserDefinedType;
import org.locationtech.jts.geom.Geometry;

/** How a column holds geometries. Tasks get each kind as bytes. */
public enum GeometryFormat {
  WKB,
  SEDONA,
  /** Spark 4's own type. See {@link NativeGeometry} for its bytes. */
  NATIVE;

  /** Empty for a type that holds no geometries. */
  public static Optional<GeometryFormat> of(DataType type) {
    if (type instanceof UserDefinedType<?> defined
        && defined.userClass().getSimpleName().equals("Geometry")
        && defined.getClass().getName().contains("sedona")) {
      SedonaBytes.requireSameLayout(defined);
      return Optional.of(SEDONA);
    }
    if (NativeGeometry.isType(type)) {
      return Optional.of(NATIVE);
    }
    return type instanceof BinaryType ? Optional.of(WKB) : Optional.empty();
  }

  /** The geometry has the SRID that the bytes name, or 0. */
  public Geometry read(byte[] bytes) throws IOException {
    try {
      return switch (this) {
        case WKB -> WkbBytes.read(bytes);
        case SEDONA -> SedonaBytes.read(bytes);
        case NATIVE -> NativeGeometry.read(bytes);
      };
    } catch (BufferUnderflowException e) {
      throw new IOException("the geometry is cut short", e);
    }
  }

  /** For a piece, which has no empty part and is no mixed collection. An SRID of 0 is none. */
  public byte[] write(Geometry piece, int srid) {
    return switch (this) {
      case WKB -> WkbBytes.write(piece, srid);
      case SEDONA -> SedonaBytes.write(piece, srid);
      case NATIVE -> WkbBytes.write(piece, 0);
    };
  }
}
