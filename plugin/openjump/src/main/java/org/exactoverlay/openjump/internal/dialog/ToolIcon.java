package org.exactoverlay.openjump.internal.dialog;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import javax.swing.Icon;
import org.exactoverlay.catalogue.Tool;

/** What a tool makes of a square and a disc. A piece's colour says whose fields it has. */
public final class ToolIcon implements Icon {
  private static final float SIZE = 40;
  private static final Shape SQUARE = new Rectangle2D.Float(2, 3, 24, 24);
  private static final Shape DISC = new Ellipse2D.Float(12, 11, 26, 26);
  private static final Color INPUT = new Color(0x6FA8DC);
  private static final Color OVERLAY = new Color(0xF6C667);
  private static final Color BOTH = new Color(0x4FA56B);
  private static final Color FAULT = new Color(0xD9453D);

  private final Tool tool;
  private final int pixels;

  private record Patch(Shape shape, Color colour) {}

  /** A square icon with sides of this many pixels. */
  public ToolIcon(Tool tool, int pixels) {
    this.tool = tool;
    this.pixels = pixels;
  }

  @Override
  public void paintIcon(Component component, Graphics graphics, int x, int y) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.translate(x, y);
    g.scale(pixels / SIZE, pixels / SIZE);
    g.setColor(Color.GRAY);
    g.setStroke(
        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {2}, 0));
    if (tool != Tool.DISSOLVE && tool != Tool.TABULATE) {
      g.draw(SQUARE);
      g.draw(DISC);
    }
    g.setStroke(new BasicStroke(1));
    for (Patch patch : patches()) {
      g.setColor(patch.colour());
      g.fill(patch.shape());
      g.setColor(Color.DARK_GRAY);
      g.draw(patch.shape());
    }
    g.dispose();
  }

  private List<Patch> patches() {
    Area common = new Area(SQUARE);
    common.intersect(new Area(DISC));
    Area whole = new Area(SQUARE);
    whole.add(new Area(DISC));
    Patch both = new Patch(common, BOTH);
    Patch input = new Patch(minus(SQUARE, DISC), INPUT);
    Patch overlay = new Patch(minus(DISC, SQUARE), OVERLAY);
    return switch (tool) {
      case INTERSECTION -> List.of(both);
      case UNION -> List.of(input, both, overlay);
      case IDENTITY -> List.of(input, both);
      case CLIP -> List.of(new Patch(common, INPUT));
      case DIFFERENCE -> List.of(input);
      case SYM_DIFFERENCE -> List.of(input, overlay);
      case UPDATE -> List.of(input, new Patch(DISC, OVERLAY));
      case SPLIT -> List.of(input, new Patch(common, INPUT));
      case CROSSINGS -> List.of(dot(26, 11), dot(12.4f, 27));
      case JOIN -> List.of(new Patch(SQUARE, BOTH));
      case TABULATE -> List.of(bar(6, 20, INPUT), bar(16, 12, BOTH), bar(26, 26, OVERLAY));
      case DISSOLVE -> List.of(new Patch(whole, INPUT));
      case FLATTEN -> List.of(new Patch(whole, INPUT), new Patch(common, INPUT.darker()));
      case CLEAN -> List.of(input, new Patch(DISC, INPUT));
      case CHECK -> List.of(new Patch(common, FAULT));
    };
  }

  private static Patch dot(float x, float y) {
    return new Patch(new Ellipse2D.Float(x - 3.5f, y - 3.5f, 7, 7), BOTH);
  }

  private static Patch bar(float y, float length, Color colour) {
    return new Patch(new Rectangle2D.Float(6, y, length, 7), colour);
  }

  private static Area minus(Shape a, Shape b) {
    Area rest = new Area(a);
    rest.subtract(new Area(b));
    return rest;
  }

  @Override
  public int getIconWidth() {
    return pixels;
  }

  @Override
  public int getIconHeight() {
    return pixels;
  }
}
