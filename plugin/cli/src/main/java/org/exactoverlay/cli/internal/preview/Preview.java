package org.exactoverlay.cli.internal.preview;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.exactoverlay.cli.internal.report.Outcome;
import org.exactoverlay.geotools.Issue;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A picture of an overlay: the inputs on the left, and the result with its issues on the right. */
public final class Preview {
  /** Hands each of some geometries to a consumer, as often as it is asked, and holds none. */
  public interface Geometries {
    void forEach(Consumer<Geometry> consumer);
  }

  /** A named layer's geometries, none of them empty. */
  public record Layer(String name, Geometries geometries) {}

  private static final int PANEL = 780;
  private static final int MARGIN = 16;
  private static final int CAPTION = 30;
  private static final Color[] INPUTS = {
    new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73), new Color(0xCC79A7)
  };
  private static final Color[] PIECES = {
    new Color(0xA6CEE3),
    new Color(0xB2DF8A),
    new Color(0xFDE0A3),
    new Color(0xCAB2D6),
    new Color(0x8DD3C7),
    new Color(0xD9D9D9),
    new Color(0xC6DBEF)
  };
  private static final Color OUTLINE = new Color(0x505050);
  private static final Color FAULT = new Color(0xD7191C);
  private static final Color SLIVER = new Color(0x7B3294);

  private final MapView view;
  private final BufferedImage image;
  private final Graphics2D pen;
  private boolean hasFonts = true;
  private int captionEnd;
  private int piecesDrawn;

  private Preview(MapView view) {
    this.view = view;
    int height = view.height() + CAPTION + 2 * MARGIN;
    image = new BufferedImage(2 * PANEL + 3 * MARGIN, height, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, image.getWidth(), height);
  }

  /** The PNG file's bytes. All geometries are in one CRS. */
  public static byte[] draw(
      List<Layer> inputs, Layer result, List<Issue> issues, Consumer<String> warnings)
      throws IOException {
    // Where the result is a small part of the inputs, it is what the user wants to see.
    Envelope extent = new Envelope();
    Consumer<Geometry> include = geometry -> extent.expandToInclude(geometry.getEnvelopeInternal());
    result.geometries.forEach(include);
    if (extent.isNull()) {
      inputs.forEach(layer -> layer.geometries.forEach(include));
    }
    Preview preview = new Preview(new MapView(extent, PANEL));
    preview.pen.translate(MARGIN, MARGIN + CAPTION);
    preview.drawInputs(inputs);
    preview.pen.translate(PANEL + MARGIN, 0);
    preview.drawResult(result, issues);
    preview.pen.dispose();
    if (!preview.hasFonts) {
      warnings.accept("The preview has no captions, because Java finds no fonts.");
    }
    return preview.png();
  }

  private void drawInputs(List<Layer> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      Color ink = INPUTS[i % INPUTS.length];
      Color wash = new Color(ink.getRed(), ink.getGreen(), ink.getBlue(), 45);
      caption(inputs.get(i).name, ink);
      pen.setClip(0, 0, PANEL, view.height());
      inputs.get(i).geometries.forEach(geometry -> draw(geometry, wash, ink));
    }
  }

  private void drawResult(Layer result, List<Issue> issues) {
    captionEnd = 0;
    caption(result.name, OUTLINE);
    pen.setClip(0, 0, PANEL, view.height());
    result.geometries.forEach(
        geometry -> draw(geometry, PIECES[piecesDrawn++ % PIECES.length], OUTLINE));
    pen.setStroke(new BasicStroke(1.8f));
    // Last kind first, so that the few repairs lie on top of the many slivers.
    Issue.Kind[] kinds = Issue.Kind.values();
    for (int k = kinds.length - 1; k >= 0; k--) {
      Issue.Kind kind = kinds[k];
      List<Issue> marked = issues.stream().filter(issue -> issue.kind() == kind).toList();
      Color ink = color(kind);
      if (!marked.isEmpty()) {
        caption(Outcome.word(kind) + ": " + marked.size(), ink);
      }
      pen.setColor(ink);
      pen.setClip(0, 0, PANEL, view.height());
      double radius = kind == Issue.Kind.SLIVER ? 2.5 : 6;
      for (Issue issue : marked) {
        pen.draw(circle(view.x(issue.location().x), view.y(issue.location().y), radius));
      }
    }
  }

  private static Color color(Issue.Kind kind) {
    return switch (kind) {
      case SLIVER, OVERLAP -> SLIVER;
      case GAP -> INPUTS[1];
      case OFFCUT, SNAPPED, NODED -> OUTLINE;
      default -> FAULT;
    };
  }

  private void draw(Geometry geometry, Color fill, Color line) {
    Shape shape = view.shape(geometry);
    if (geometry.getDimension() != 1) {
      pen.setColor(fill);
      pen.fill(shape);
    }
    pen.setStroke(new BasicStroke(geometry.getDimension() == 2 ? 0.5f : 1.2f));
    pen.setColor(line);
    pen.draw(shape);
  }

  private void caption(String text, Color ink) {
    pen.setClip(null);
    pen.setColor(ink);
    pen.fill(circle(captionEnd + 6, -CAPTION + 10, 6));
    captionEnd += 18;
    try {
      if (hasFonts) {
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 16));
        pen.setColor(Color.BLACK);
        pen.drawString(text, captionEnd, -CAPTION + 16);
        captionEnd += pen.getFontMetrics().stringWidth(text) + 20;
      }
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      // Servers often lack fontconfig, and Java's versions each fail in their own way.
      hasFonts = false;
    }
  }

  private static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private byte[] png() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }
}
