package org.exactoverlay.formats.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compression in plain Java, in place of the library's, which needs Hadoop and native code. */
final class Codecs implements CompressionCodecFactory {
  private final Allowance allowance;

  Codecs(Allowance allowance) {
    this.allowance = allowance;
  }

  /** Snappy, which every reader has. */
  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    SnappyCompressor snappy = new SnappyCompressor();
    return new BytesInputCompressor() {
      @Override
      public BytesInput compress(BytesInput page) throws IOException {
        byte[] plain = bytes(page);
        byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
        return BytesInput.from(
            packed, 0, snappy.compress(plain, 0, plain.length, packed, 0, packed.length));
      }

      @Override
      public CompressionCodecName getCodecName() {
        return CompressionCodecName.SNAPPY;
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    throw new UnsupportedOperationException("Pages are unpacked as they are read");
  }

  byte[] unpacked(CompressionCodecName name, byte[] packed, int size) throws IOException {
    allowance.spend(size);
    Allowance.checkPage(size);
    if (name == CompressionCodecName.UNCOMPRESSED || size == 0) {
      return size == 0 ? new byte[0] : packed;
    }
    byte[] plain = new byte[size];
    int length;
    if (name == CompressionCodecName.GZIP) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
        length = in.readNBytes(plain, 0, size);
      }
    } else {
      length = decompressor(name).decompress(packed, 0, packed.length, plain, 0, size);
    }
    if (length != size) {
      throw new IOException("a page has " + length + " bytes and claims " + size);
    }
    return plain;
  }

  private static Decompressor decompressor(CompressionCodecName name) {
    return switch (name) {
      case SNAPPY -> new SnappyDecompressor();
      case ZSTD -> new ZstdDecompressor();
      case LZ4_RAW -> new Lz4Decompressor();
      default ->
          throw new Allowance.Refusal(
              "it is compressed with " + name + ". Save it with ZSTD, SNAPPY, GZIP or LZ4_RAW.");
    };
  }

  private static byte[] bytes(BytesInput page) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(Math.toIntExact(page.size()));
    page.writeAllTo(out);
    return out.toByteArray();
  }

  @Override
  public void release() {}
}
