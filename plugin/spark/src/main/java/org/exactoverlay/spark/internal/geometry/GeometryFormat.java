package org.exactoverlay.spark.internal.geometry;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Optional;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.UserDefinedType;
import org.locationtech.jts.geom.Geometry;

/** How a column holds geometries. Spark stores both kinds as bytes. */
public enum GeometryFormat {
  WKB,
  SEDONA;

  /** Empty for a type that holds no geometries. */
  public static Optional<GeometryFormat> of(DataType type) {
    if (type instanceof UserDefinedType<?> defined
        && defined.userClass().getSimpleName().equals("Geometry")
        && defined.getClass().getName().contains("sedona")) {
      SedonaBytes.requireSameLayout(defined);
      return Optional.of(SEDONA);
    }
    return type instanceof BinaryType ? Optional.of(WKB) : Optional.empty();
  }

  /** The geometry has the SRID that the bytes name, or 0. */
  public Geometry read(byte[] bytes) throws IOException {
    try {
      return this == WKB ? WkbBytes.read(bytes) : SedonaBytes.read(bytes);
    } catch (BufferUnderflowException e) {
      throw new IOException("the geometry is cut short", e);
    }
  }

  /** For a piece, which has no empty part and is no mixed collection. An SRID of 0 is none. */
  public byte[] write(Geometry piece, int srid) {
    return this == WKB ? WkbBytes.write(piece, srid) : SedonaBytes.write(piece, srid);
  }
}
